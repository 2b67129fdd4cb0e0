using System.Text.Json;

namespace PhaseBci.App.Tests.Cli;

/// <summary>Reads the columns of a command's <c>selections</c>.</summary>
internal static class SelectionsJson
{
    public static IReadOnlyList<string?> Labels(this JsonElement result, string key = "label") =>
        [.. result.GetProperty("selections").EnumerateArray().Select(made => made.GetProperty(key).GetString())];

    public static double[] OfSelections(this JsonElement result, string key) =>
        [.. result.GetProperty("selections").EnumerateArray().Select(made => made.GetProperty(key).GetDouble())];
}
