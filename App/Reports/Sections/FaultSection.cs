using PhaseBci.App.Reports.Plots;
using PhaseBci.Core.Recordings;
using PhaseBci.Core.Signals;
using PhaseBci.Decoding.Quality;
using PhaseBci.Live.Journal;

namespace PhaseBci.App.Reports.Sections;

/// <summary>Gaps, discarded trials and bad electrodes, with the unfiltered spectrum in which mains shows.</summary>
internal static class FaultSection
{
    public static Section Of(IReadOnlyList<Recording> recordings, CancellationToken cancellation)
    {
        IReadOnlyList<ChannelReport>[] channels = [.. recordings.Select(recording => ChannelReport.Of(recording, cancellation))];
        string[][] rows =
        [
            .. from file in recordings.Zip(channels)
               from channel in file.Second
               from share in channel.Shares
               where share is { Key: > ElectrodeState.NotEeg, Value: > 0 }
               let fault = channel.Quality with { State = share.Key }
               select new[] { NameOf(file.First), fault.Name, fault.Words, Wording.Percent(share.Value) },
        ];
        IEnumerable<Series> spectra = channels[0]
            .Where(channel => channel.Quality.State != ElectrodeState.NotEeg)
            .Select(one => Series.InDecibels(one.Quality.Name, one.Spectrum.Select(p => (double)p), one.SpectrumStepHz, 1, 70));
        string electrodes = rows.Length == 0 ? "No electrode showed a fault." : "Electrodes with faults are listed below.";
        return new Section("Signal faults", [.. recordings.SelectMany(Troubles), electrodes])
        {
            Pictures = [LineChart.Draw("Frequency, Hz", "Unfiltered power, dB re 1 µV²/Hz", spectra)],
            Rows = rows.Length == 0 ? [] : [["Recording", "Channel", "Fault", "Share of the time"], .. rows],
        };
    }

    private static string NameOf(Recording recording) => Path.GetFileName(recording.Signal.Source);

    private static IEnumerable<string> Troubles(Recording recording)
    {
        List<double> gaps = GapsInSeconds(recording);
        int rejected = recording.Events.Count(marker => marker.Text == RecordedTrials.DiscardMarker);
        return recording.Warnings.Prepend(
            $"{NameOf(recording)}: {Wording.Count(gaps.Count, "gap")} of {Wording.Seconds(gaps.Sum())} in all, "
            + $"and {Wording.Count(rejected, "trial")} discarded.");
    }

    private static List<double> GapsInSeconds(Recording recording)
    {
        List<double> gaps = [];
        double period = 1 / recording.Signal.SampleRateHz;
        double last = double.NaN;
        var block = new SampleBlock(recording.Signal.Channels.Count, 1024);
        using ISampleReader reader = recording.OpenSamples();
        while (reader.Read(block))
        {
            foreach (double seconds in block.Seconds)
            {
                if (seconds - last > SampleBlock.GapPeriods * period)
                {
                    gaps.Add(seconds - last - period);
                }

                last = seconds;
            }
        }

        return gaps;
    }
}
