using System.Xml.Linq;
using PhaseBci.Core.Paradigms;
using PhaseBci.Decoding.Evaluation;

namespace PhaseBci.App.Reports.Plots;

/// <summary>A tile for each pattern: its cells as shown and as decoded, over a map of its amplitudes.</summary>
internal sealed class PatternSheet
{
    public const int Tiles = 12;

    private const int Columns = 4;
    private const double TileWidth = Svg.Width / Columns;
    private const double TileHeight = 160;
    private const double BoardSide = 45;
    private const double MapSide = 108;
    private const double MapHeight = 66;

    private readonly Dictionary<string, ScalpPlace> _places;
    private readonly double _scale;
    private readonly ScalpPlace _middle;

    public PatternSheet(IReadOnlyList<PatternReading> readings)
    {
        _places = readings.SelectMany(reading => reading.Amplitudes.Keys).Distinct()
            .Where(label => ScalpPlace.Of(label) is not null)
            .ToDictionary(label => label, label => ScalpPlace.Of(label)!.Value);
        double[] rights = [.. _places.Values.Select(place => place.Right).DefaultIfEmpty()];
        double[] downs = [.. _places.Values.Select(place => place.Down).DefaultIfEmpty()];
        _middle = new ScalpPlace((rights.Min() + rights.Max()) / 2, (downs.Min() + downs.Max()) / 2);
        _scale = Math.Min(
            MapSide / Math.Max(rights.Max() - rights.Min(), 0.5), MapHeight / Math.Max(downs.Max() - downs.Min(), 0.5));
        Largest = readings.Max(reading => reading.Amplitudes.Values.Max());
    }

    /// <summary>The amplitude that is drawn deep blue, on every map.</summary>
    public double Largest { get; }

    public bool HasMaps => _places.Count > 0;

    /// <param name="patterns">At most <see cref="Tiles"/>, each with the readings of its trials.</param>
    public string Draw(IGrouping<Target, PatternReading>[] patterns) => Svg.Picture(
        $"Patterns {patterns[0].Key.Label} to {patterns[^1].Key.Label}",
        TileHeight * Math.Ceiling((double)patterns.Length / Columns),
        patterns.Select((trials, index) => Tile(trials, TileWidth * ((index % Columns) + 0.5), TileHeight * (index / Columns))));

    private static IEnumerable<XElement> Board(CellPattern shape, double left, double top, Func<int, double> checkedShare)
    {
        double side = BoardSide / Math.Max(shape.Rows, shape.Columns);
        return Enumerable.Range(0, shape.Rows * shape.Columns).Select(cell => Svg.Box(
            left + (side * (cell % shape.Columns)), top + (side * (cell / shape.Columns)), side,
            Svg.Shade(checkedShare(cell)), null));
    }

    private IEnumerable<XElement> Tile(IGrouping<Target, PatternReading> trials, double middle, double top)
    {
        CellPattern shown = trials.Key.Pattern!;
        string cells = string.Concat(shown.ToRows());
        string correlation = Wording.Figure(trials.Average(trial => trial.Correlation), "0.00");
        return
        [
            Svg.Text(middle, top + 10, $"{trials.Key.Label}: r = {correlation}"),
            .. Board(shown, middle - BoardSide - 4, top + 20, cell => cells[cell] == '#' ? 1 : 0),
            .. Board(shown, middle + 4, top + 20, cell => trials.Average(trial => trial.Decoded[cell] > 0 ? 1.0 : 0)),
            .. from trial in trials
               from amplitude in trial.Amplitudes
               where _places.ContainsKey(amplitude.Key)
               group amplitude.Value by amplitude.Key into channel
               select Electrode(channel.Key, channel.Average(), middle, top + 110),
        ];
    }

    private XElement Electrode(string label, double amplitude, double x, double y) => Svg.Circle(
        x + (_scale * (_places[label].Right - _middle.Right)),
        y + (_scale * (_places[label].Down - _middle.Down)),
        5,
        Svg.Shade(amplitude / Largest),
        Svg.Rule,
        $"{label}: {Wording.Figure(amplitude, "0.00")}");
}
