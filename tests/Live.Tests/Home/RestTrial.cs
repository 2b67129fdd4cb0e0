using PhaseBci.Acquisition.Simulation;
using PhaseBci.Core.Paradigms;
using PhaseBci.Core.Recordings;
using PhaseBci.Decoding.Models;
using PhaseBci.Live.Calling;
using PhaseBci.Live.Control;
using PhaseBci.Live.Resting;

namespace PhaseBci.Live.Tests.Home;

/// <summary>A rest in which nobody looks, and then some wakings.</summary>
/// <param name="False">How often it woke or called with nobody looking.</param>
/// <param name="WakeSeconds">From each wish to wake it to the keys, however long that took.</param>
internal sealed record RestTrial(int False, IReadOnlyList<double> WakeSeconds)
{
    private const double GiveUpSeconds = 60;

    public static RestTrial Of(
        Paradigm paradigm, SubjectOptions person, Model? model, double restSeconds, int wakings, Recording? background = null)
    {
        // With no model the subject first types, so that there is one.
        person = person with { Script = model is null ? "my box of zips" : "" };
        using var home = new Household(paradigm, person, model, background);
        HomeRig rig = home.Rig;
        (int mistakes, List<double> times) = (0, []);
        return home.Live(Story(), restSeconds + 900 + (2 * GiveUpSeconds * wakings))
            ? new(mistakes, times)
            : throw new TimeoutException(
                $"The session did not get through, and typed '{home.Speller.Text}'. {rig.Notes.LastOrDefault()}");

        IEnumerable<Func<bool>> Story()
        {
            yield return () => model is null ? rig.SubjectHasFinished : rig.Run.IsResting;
            rig.Follow("");
            rig.Markers.Clear();
            Func<bool> isOver = home.After(restSeconds);
            while (!isOver())
            {
                rig.Orders.Enqueue(new Order(OrderKind.Pause));
                rig.Orders.Enqueue(new Order(OrderKind.Acknowledge));
                yield return () => rig.Orders.Count == 0 && rig.Run is { IsResting: true, WantsRest: true };
                yield return () => isOver() || !rig.Run.IsResting || home.Call.Reason is not null;
            }

            mistakes = rig.TimesOf(Rest.EndMarker).Length + rig.TimesOf(CallWatch.CallMarker).Length;
            while (times.Count < wakings)
            {
                rig.Orders.Enqueue(new Order(OrderKind.Pause));
                yield return home.After(7.3);
                (double wishSeconds, Func<bool> givesUp) = (rig.NowSeconds, home.After(GiveUpSeconds));
                rig.Follow("~");
                yield return () => !rig.Run.IsResting || givesUp();
                times.Add(rig.NowSeconds - wishSeconds);
                rig.Follow("");
            }
        }
    }
}
