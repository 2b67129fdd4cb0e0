using CommunityToolkit.Mvvm.ComponentModel;
using PhaseBci.Core.Paradigms;

namespace PhaseBci.App.Operator.SetUp;

/// <summary>The parts of a paradigm that the console lets one change. An emptied field keeps the paradigm's value.</summary>
internal sealed partial class ParadigmEdits : ObservableObject
{
    public ParadigmEdits(Paradigm original)
    {
        Original = original;
        Appearance look = original.Appearance;
        TrialPlan trial = original.Trial;
        SizeUnitIndex = (int)(look switch
        {
            { SizeDegrees: not null } => Unit.Degrees,
            { SizeCentimetres: not null } => Unit.Centimetres,
            _ => Unit.Percent,
        });
        Size = (decimal?)(look.SizeDegrees ?? look.SizeCentimetres ?? (100 * look.SizeShare)) ?? 100;
        ContrastPercent = (decimal)(100 * look.Contrast);
        DarkColour = look.Colours.Dark.ToString();
        LitColour = look.Colours.Lit.ToString();
        Texture = look.Texture;
        CodeHz = (decimal?)original.CodeHz;
        StimulusSeconds = (decimal)trial.StimulusSeconds;
        CueSeconds = (decimal)trial.CueSeconds;
        FeedbackSeconds = (decimal)trial.FeedbackSeconds;
    }

    private enum Unit
    {
        Percent,
        Degrees,
        Centimetres,
    }

    public static string[] SizeUnits { get; } = ["% of room", "degrees", "cm"];

    public Paradigm Original { get; }

    [ObservableProperty]
    public partial decimal? Size { get; set; }

    [ObservableProperty]
    public partial int SizeUnitIndex { get; set; }

    [ObservableProperty]
    public partial decimal? ContrastPercent { get; set; }

    [ObservableProperty]
    public partial string? DarkColour { get; set; }

    [ObservableProperty]
    public partial string? LitColour { get; set; }

    [ObservableProperty]
    public partial bool Texture { get; set; }

    public bool HasCodes => Original.CodeHz is not null;

    [ObservableProperty]
    public partial decimal? CodeHz { get; set; }

    [ObservableProperty]
    public partial decimal? StimulusSeconds { get; set; }

    [ObservableProperty]
    public partial decimal? CueSeconds { get; set; }

    [ObservableProperty]
    public partial decimal? FeedbackSeconds { get; set; }

    /// <summary>The edited paradigm. It goes through its own file's text, so the same rules check it.</summary>
    public Paradigm Apply() => ParadigmReader.Parse(
        (Original with
        {
            Appearance = Original.Appearance with
            {
                SizeShare = (Unit)SizeUnitIndex == Unit.Percent && Size != 100 ? (double?)(Size / 100) : null,
                SizeDegrees = (Unit)SizeUnitIndex == Unit.Degrees ? (double?)Size : null,
                SizeCentimetres = (Unit)SizeUnitIndex == Unit.Centimetres ? (double?)Size : null,
                Contrast = (double?)(ContrastPercent / 100) ?? Original.Appearance.Contrast,
                Colours = new FlickerColours(
                    Or(DarkColour, Original.Appearance.Colours.Dark), Or(LitColour, Original.Appearance.Colours.Lit)),
                Texture = Texture,
            },
            Targets = [.. Original.Targets.Select(AtEditedRate)],
            Trial = Original.Trial with
            {
                StimulusSeconds = (double?)StimulusSeconds ?? Original.Trial.StimulusSeconds,
                CueSeconds = (double?)CueSeconds ?? Original.Trial.CueSeconds,
                FeedbackSeconds = (double?)FeedbackSeconds ?? Original.Trial.FeedbackSeconds,
            },
        }).ToToml(),
        "The edited paradigm");

    private static string Or(string? typed, Colour original) => string.IsNullOrWhiteSpace(typed) ? original.ToString() : typed;

    private Target AtEditedRate(Target target) =>
        target.Code is { } code && CodeHz is { } rate ? target.With(code with { BitsHz = (double)rate }) : target;
}
