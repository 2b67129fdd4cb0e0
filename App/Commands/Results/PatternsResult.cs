namespace PhaseBci.App.Commands.Results;

/// <summary>What <c>choose-patterns</c> gives.</summary>
internal sealed record PatternsResult(string Paradigm, string Model, int Patterns, int Passed, double Correlation);
