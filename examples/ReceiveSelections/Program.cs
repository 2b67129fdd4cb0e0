using System.Text.Json;
using PhaseBci.Acquisition.Lsl;

namespace PhaseBci.ReceiveSelections;

/// <summary>Waits for a run of PhaseBci on this computer, and prints each selection until the run ends.</summary>
internal static class Program
{
    private static readonly TimeSpan Wait = TimeSpan.FromSeconds(0.5);

    public static void Run(ILsl lsl, TextWriter output, CancellationToken cancellation = default)
    {
        StreamInfo? stream = null;
        while (stream is null)
        {
            stream = lsl.Resolve(Wait, cancellation).FirstOrDefault(found => found.Type == "PhaseBciSelections");
        }

        using IInlet inlet = lsl.OpenInlet(stream, cancellation);
        string[] sample = new string[inlet.Info.ChannelCount];
        try
        {
            while (!cancellation.IsCancellationRequested)
            {
                if (inlet.TryPull(out _, sample, Wait))
                {
                    // Here a wheelchair would turn, or a game would move.
                    JsonElement selection = JsonElement.Parse(sample[0]);
                    string label = selection.GetProperty("key").GetString() ?? "(nothing)";
                    output.WriteLine($"{label}, {Math.Round(100 * selection.GetProperty("confidence").GetDouble())} % sure");
                }
            }
        }
        catch (StreamLostException)
        {
            output.WriteLine("The run has ended.");
        }
    }

    private static void Main()
    {
        Console.Error.WriteLine("Waiting for a run, such as 'phasebci demo'.");
        Run(new ManagedLsl(new LslOptions()), Console.Out);
    }
}
