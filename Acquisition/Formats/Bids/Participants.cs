using PhaseBci.Core.Text;

namespace PhaseBci.Acquisition.Formats.Bids;

/// <summary>Keeps a set's <c>participants.tsv</c>, which must have a row for every subject.</summary>
internal static class Participants
{
    private const string IdColumn = "participant_id";
    private const int MostBytes = 16 << 20;

    /// <summary>Begins the table with every subject of the set, or adds a row to it. What is there stays as it is.</summary>
    public static void Add(string folder, string id)
    {
        string path = Path.Combine(folder, "participants.tsv");
        if (!File.Exists(path))
        {
            IEnumerable<string> ids =
                BidsFolder.Entries(folder, "sub-*").Where(Directory.Exists).Select(one => Path.GetFileName(one));
            NewFile.WriteLines(path, [IdColumn, .. ids.Order(StringComparer.Ordinal)]);
            return;
        }

        var table = new BidsTable(path);
        if (table.Require(IdColumn).Contains(id))
        {
            return;
        }

        using var file = new InputFile(path);
        byte[] bytes = file.ReadAll(MostBytes, "a table of BIDS");
        System.Text.Encoding encoding = TextEncodings.Detect(bytes);
        string text = encoding.GetString(bytes);
        string end = text.Contains("\r\n", StringComparison.Ordinal) ? "\r\n" : "\n";
        IEnumerable<string> cells =
            table.Columns.Select(column => column.Equals(IdColumn, StringComparison.OrdinalIgnoreCase) ? id : BidsSidecars.None);
        try
        {
            File.AppendAllBytes(path, encoding.GetBytes((text.EndsWith('\n') ? "" : end) + string.Join('\t', cells) + end));
        }
        catch (Exception fault) when (fault is IOException or UnauthorizedAccessException)
        {
            throw NewFile.Unwritable(path, fault);
        }
    }
}
