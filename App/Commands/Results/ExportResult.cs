namespace PhaseBci.App.Commands.Results;

/// <summary>What <c>export</c> gives: the folder of the set, and the header of each run.</summary>
internal sealed record ExportResult(string Folder, IReadOnlyList<string> Files);
