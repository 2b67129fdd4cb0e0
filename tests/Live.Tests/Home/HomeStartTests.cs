using PhaseBci.Live.Control;
using PhaseBci.Live.Home;

namespace PhaseBci.Live.Tests.Home;

public class HomeStartTests
{
    [Fact]
    public void The_carer_is_shown_which_electrode_to_fix_and_it_starts_once_that_is_done()
    {
        using Household home = Resident.AtHome();
        string name = home.Rig.Signal.Channels[2].Label;
        home.Rig.Unplugged.Add(2);
        Assert.True(home.Live(Story(), mostSeconds: HomeStart.PatienceSeconds - 10));

        IEnumerable<Func<bool>> Story()
        {
            yield return home.After(20);
            Assert.StartsWith($"Please fix {name}\n{name}: no signal.", home.Scene.Notice, StringComparison.Ordinal);
            home.Rig.Unplugged.Clear();
            yield return () => home.Rig.Run.IsResting;
        }
    }

    [Theory]
    [InlineData(true, 10, 12)]
    [InlineData(false, HomeStart.PatienceSeconds, HomeStart.PatienceSeconds + 10)]
    public void One_poor_electrode_does_not_keep_the_subject_silent(bool carerGoesOn, double earliest, double latest)
    {
        using Household home = Resident.AtHome();
        home.Rig.Unplugged.Add(2);
        double startSeconds = home.Rig.NowSeconds, cuedSeconds = double.NaN;
        Assert.True(home.Live(Story(), mostSeconds: 100));
        Assert.InRange(cuedSeconds - startSeconds, earliest, latest);
        Assert.Contains(home.Rig.Notes, note => note.Contains("starts with poor electrodes", StringComparison.Ordinal));

        IEnumerable<Func<bool>> Story()
        {
            yield return home.After(10);
            if (carerGoesOn)
            {
                home.Rig.Orders.Enqueue(new Order(OrderKind.Pause));
            }

            yield return () => home.Scene.Cue is not null;
            cuedSeconds = home.Rig.NowSeconds;
            yield return () => home.Rig.Run.IsResting;
        }
    }
}
