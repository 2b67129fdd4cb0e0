namespace PhaseBci.App.Operator.Connect;

/// <summary>Something that goes wrong for the simulated subject, and the options of <c>simulate</c> that cause it.</summary>
internal sealed record SimulatedFault(string Name, params string[] Arguments)
{
    /// <summary>Times count from the subject's start, and leave time to begin a run.</summary>
    public static IReadOnlyList<SimulatedFault> All { get; } =
    [
        new("Nothing"),
        new("Electrode O1 is loose", "--loose=O1"),
        new("1 % of the packets are lost", "--loss=0.01"),
        new("A gap of 5 s after 2 min", "--disconnect-at=120", "--disconnect-for=5"),
        new("The lag jumps after 2 min", "--lag-at=120=0.017"),
        new("Attention drops after 2 min", "--attention-at=120=0.3"),
        new("A new cap after 2 min", "--new-cap-at=120"),
    ];
}
