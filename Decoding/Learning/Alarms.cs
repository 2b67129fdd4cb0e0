using System.Globalization;

namespace PhaseBci.Decoding.Learning;

/// <summary>What the operator is told when a model selects nothing.</summary>
internal static class Alarms
{
    private const string Misfit = "The EEG no longer fits the model. The cap or an electrode may have moved. ";

    public const string Lost = Misfit + "It is learning the response anew.";

    public const string LostForGood =
        Misfit + "So nothing is selected. If it goes on, calibrate again, or use a model that learns.";

    public const string LostWithoutCues =
        Misfit + "These targets differ by a lag alone, so nothing is selected until a few cued trials have shown the response "
        + "anew.";

    public const string NewLook =
        "The targets look different from those that the model was made with, so it is learning the response anew.";

    public const string NeedsCues =
        "These targets differ by a lag alone, so nothing is selected until a few cued trials have shown the person's latency.";

    public const string SelfCheck = "Nothing is typed until the person has followed a marked key, which shows that it works.";

    public const string SameMistake = "The same wrong key was taken back twice, so two marked keys now correct the model.";

    public const string LagCheck = "With these targets a drift of the lag looks like another target, so a marked key checks it.";

    public const string HiddenLag =
        "The display's lag may have changed, and with these targets that looks like another target. Nothing is selected until "
        + "a few cued trials have checked it.";

    public const string LagIsHidden =
        "All these targets are one light at different lags, so a change of the display's lag or of the response's latency looks "
        + "like another target, and only a cued trial can check that. If selections go to a neighbour, give cued trials again.";

    public static string LagChanged(double seconds) => string.Create(
        CultureInfo.InvariantCulture,
        $"The response now comes about {1000 * Math.Abs(seconds):0} ms {(seconds > 0 ? "later" : "sooner")} than the model "
        + $"expects, so nothing is selected. The display's lag has probably changed: give its window the focus, calibrate "
        + $"again, or use a model that learns.");
}
