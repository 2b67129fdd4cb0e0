using System.Text.Json;
using PhaseBci.Acquisition.Simulation;
using PhaseBci.App.Cli;
using PhaseBci.App.Storage;
using PhaseBci.Core.Paradigms;
using PhaseBci.Core.Recordings;
using PhaseBci.Core.Signals;
using PhaseBci.Core.Text;

namespace PhaseBci.App.Tests.Cli;

/// <summary>Runs commands inside the test's process, in a home of their own.</summary>
internal sealed class Shell : IDisposable
{
    private readonly TempFolder _home = new();

    /// <summary>An LSL session that no other test can see.</summary>
    public string Session { get; } = Guid.NewGuid().ToString("N");

    public CancellationToken Stop { get; set; }

    public string PathOf(string name) => _home.PathOf(name);

    public ProcessResult Run(params string[] arguments)
    {
        using StringWriter output = new(), error = new();
        var host = new Host(TextReader.Null, output, error, UserFolders.Under(_home.Root), "the log", Stop);
        int status = CommandLine.Run(arguments, host with { LslSession = Session });
        return new ProcessResult(status, output.ToString(), error.ToString());
    }

    public JsonElement Json(params string[] arguments)
    {
        ProcessResult result = Run([.. arguments, "--json"]);
        Assert.True(result.Status == 0, result.Error);
        return JsonElement.Parse(result.Output);
    }

    public string Write(string name, string text)
    {
        File.WriteAllText(PathOf(name), text);
        return PathOf(name);
    }

    /// <summary>A simulated calibration as a plain table, which says nothing of its paradigm.</summary>
    public string Table(string name, Paradigm paradigm, int blocks, int session = 0, double strength = 2)
    {
        Recording recording =
            SimulatedRecording.Make(paradigm, blocks, new SubjectOptions { Strength = strength, Session = session });
        var block = new SampleBlock(recording.Signal.Channels.Count, (int)recording.SampleCount);
        using ISampleReader reader = recording.OpenSamples();
        reader.Read(block);
        var events = recording.Events.ToDictionary(
            e => (int)Math.Round((e.Seconds - recording.StartSeconds) * recording.Signal.SampleRateHz), e => e.Text);
        string[] header = ["time", .. recording.Signal.Channels.Select(channel => channel.Label), "marker"];
        string[] Row(int row) =>
        [
            Wording.Figure(block.Seconds[row], "0.000"),
            .. block[row].ToArray().Select(value => Wording.Figure(value, "0.00")),
            events.GetValueOrDefault(row, ""),
        ];

        File.WriteAllLines(
            PathOf(name), Enumerable.Range(0, block.Count).Select(Row).Prepend(header).Select(cells => string.Join(',', cells)));
        return PathOf(name);
    }

    public void Dispose() => _home.Dispose();
}
