using PhaseBci.App.Reports.Plots;
using PhaseBci.Decoding.Evaluation;

namespace PhaseBci.App.Reports;

/// <summary>Accuracy and bit rate against the window, for each person and decoder: as rows, as a picture and as a page.</summary>
internal sealed class WindowTable(Comparison comparison, string[] files, string title, string method)
{
    private readonly ILookup<string, ComparisonRow> _decoders =
        comparison.Rows.OrderBy(row => row.WindowSeconds).ToLookup(row => row.Request.Decoder);

    public string Caption => $"{title}, {(files.Length == 1 ? "1 person" : $"{files.Length} people")}. {Method}";

    private string Method => $"{method} The bit rate is Wolpaw's, with 0.5 s to move the gaze.";

    /// <summary>For each decoder the headings, a row for each person, and their mean and standard deviation.</summary>
    public IEnumerable<(string Decoder, string[][] Rows)> ByDecoder() => _decoders.Select(windows =>
    {
        string[] Row(string name, Func<IEnumerable<double>, double> pick) =>
        [
            name,
            .. windows.Select(window => Cell(
                pick(window.People.Select(person => person.Accuracy)),
                pick(window.People.Select(person => person.ItrBitsPerMinute)))),
        ];

        string[][] rows =
        [
            ["Person", .. windows.Select(window => Wording.Seconds(window.WindowSeconds))],
            .. files.Select((file, person) => Row(Path.GetFileNameWithoutExtension(file), values => values.ElementAt(person))),
            .. files.Length > 1 ? new[] { Row("Mean", Enumerable.Average), Row("SD", StandardDeviation) } : [],
        ];
        return (windows.Key, rows);
    });

    public string Picture() => Svg.Stack(title, LineChart.Height, Charts());

    public string Page() => ReportPage.Render(
        title,
        [("People", $"{files.Length}")],
        [
            new Section("Means over people", Method) { Pictures = Charts() },
            .. ByDecoder().Select(table => new Section(table.Decoder, "Accuracy in %, and bit/min.") { Rows = table.Rows }),
        ]);

    private static string Cell(double accuracy, double bitsPerMinute) =>
        $"{Wording.Figure(100 * accuracy, "0.0"),5} {Wording.Figure(bitsPerMinute, "0"),4}";

    private static double StandardDeviation(IEnumerable<double> values)
    {
        double[] all = [.. values];
        double mean = all.Average();
        return Math.Sqrt(all.Sum(value => Math.Pow(value - mean, 2)) / (all.Length - 1));
    }

    private string?[] Charts()
    {
        IEnumerable<Series> Curves(Func<ComparisonRow, double> figure) =>
            _decoders.Select(decoder => new Series(decoder.Key, decoder.Select(row => (row.WindowSeconds, figure(row)))));
        return LineChart.AgainstWindow(Curves(row => 100 * row.Accuracy), Curves(row => row.ItrBitsPerMinute));
    }
}
