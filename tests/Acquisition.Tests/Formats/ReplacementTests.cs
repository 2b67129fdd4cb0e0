using PhaseBci.Acquisition.Formats;

namespace PhaseBci.Acquisition.Tests.Formats;

public class ReplacementTests
{
    [Fact]
    public void A_file_that_may_not_be_replaced_stays_and_no_draft_is_left()
    {
        using var folder = new TempFolder();
        Replacement.Write(folder.PathOf("a"), "old"u8, overwrite: false);
        Replacement.Write(folder.PathOf("a"), "new"u8, overwrite: true);
        Assert.Throws<IOException>(() => Replacement.Write(folder.PathOf("a"), "other"u8, overwrite: false));
        Assert.Equal("new", File.ReadAllText(Assert.Single(Directory.GetFiles(folder.Root))));
    }

    [Fact]
    public void A_file_that_is_held_open_is_waited_for_but_not_for_ever()
    {
        var clock = new ManualClock(0);
        void Move(double heldSeconds) => _ = clock.NowSeconds < heldSeconds ? throw new UnauthorizedAccessException() : 0;
        Replacement.Insist(() => Move(heldSeconds: 0.2), tries: 20, clock);
        Assert.InRange(clock.NowSeconds, 0.2, 0.25);
        Assert.Throws<UnauthorizedAccessException>(() => Replacement.Insist(() => Move(heldSeconds: 60), tries: 20, clock));
    }
}
