using PhaseBci.Decoding.Evaluation;

namespace PhaseBci.App.Commands.Results;

/// <summary>What <c>calibrate</c> gives.</summary>
internal sealed record CalibrationResult
{
    public required string Recording { get; init; }

    /// <summary>This session's recording, after any that it resumed.</summary>
    public required IReadOnlyList<string> Recordings { get; init; }

    public string? Model { get; init; }

    /// <summary>Whether the model is kept from use, so that it does not displace an earlier one.</summary>
    public bool ModelPutAway { get; init; }

    /// <summary>Why the model of a stopped calibration cannot be relied on. It is then the advice too.</summary>
    public string? Caution { get; init; }

    public string? Decoder { get; init; }

    public int Blocks { get; init; }

    public bool Complete { get; init; }

    public int Trials { get; init; }

    public int RepeatedTrials { get; init; }

    public int MissedFrames { get; init; }

    /// <summary>Cross-validated, from 0 to 1.</summary>
    public double? Accuracy { get; init; }

    public double? SelectionS { get; init; }

    public double? ItrBitsPerMin { get; init; }

    public IReadOnlyList<string> WeakTargets { get; init; } = [];

    public bool AnotherBlockHelps { get; init; }

    public IReadOnlyList<string> Advice { get; init; } = [];

    /// <summary>The advice for a terminal, where the weak targets are followed by the command that replaces them.</summary>
    public IEnumerable<string> AdviceLines()
    {
        string files = string.Join(' ', Recordings.Select(file => $"\"{file}\""));
        string remedy = $"For a paradigm that avoids them: phasebci choose-targets {files} --out chosen.toml";
        return Advice.SelectMany<string, string>(line =>
            line.StartsWith(CalibrationAdvice.WeaknessOpening, StringComparison.Ordinal) ? [line, remedy] : [line]);
    }

    public IEnumerable<(string Name, string Value)> Figures() =>
    [
        ("Accuracy", Wording.Percent(Accuracy)),
        ("Time to select", Wording.Seconds(SelectionS)),
        ("Bit rate", Wording.BitRate(ItrBitsPerMin)),
        ("Decoder", Decoder ?? "none"),
        ("Trials", FormattableString.Invariant($"{Trials}, and {RepeatedTrials} rejected")),
    ];
}
