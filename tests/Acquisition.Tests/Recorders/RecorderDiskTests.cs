using PhaseBci.Acquisition.Live;
using PhaseBci.Acquisition.Lsl;
using PhaseBci.Acquisition.Recorders;
using PhaseBci.Acquisition.Tests.Formats;
using PhaseBci.Acquisition.Tests.Live;
using PhaseBci.Acquisition.Tests.Lsl;

namespace PhaseBci.Acquisition.Tests.Recorders;

/// <summary>Disks that stall, fill up or fail.</summary>
public sealed class RecorderDiskTests
{
    private static readonly StreamInfo Eeg = RecorderTests.Eeg;

    private readonly ManualClock _clock = new();

    [Fact]
    public void Samples_are_written_within_a_quarter_of_a_second_also_while_the_disk_is_slow_to_sync()
    {
        var disk = new SmallDisk(int.MaxValue);
        using var recorder = new Recorder(disk, "run.xdf", _clock, watch: _clock);
        RecordedStream stream = recorder.AddStream(Eeg.ToXml());
        lock (disk.Syncing)
        {
            for (int sample = 0; sample < 4; sample++)
            {
                stream.Write([sample / 50.0], [1f, 2]);
                _clock.Advance(0.25);
                Eventually.True(() => disk.SampleCount > sample, "the sample is written");
            }
        }

        Eventually.True(() => disk.SyncedBytes == disk.Length, "all of it is forced onto the disk");
    }

    [Fact]
    public void A_kill_loses_under_a_second_of_what_came_over_the_socket_while_the_disk_does_not_sync()
    {
        var bench = new Bench();
        var disk = new SmallDisk(int.MaxValue);
        using IOutlet outlet = bench.Lsl.OpenOutlet(TestLsl.Eeg());
        using var recorder = new Recorder(disk, "run.xdf", bench.Clock, watch: bench.Clock);
        using var amplifier = new Amplifier(bench.Lsl, outlet.Info, recorder, bench.Clock, TestLsl.Cancellation);
        lock (disk.Syncing)
        {
            for (int sent = 0; sent < 1000; sent += 50)
            {
                // The clock moves 0.2 s with each chunk, and no further until all but the last two are in the file.
                bench.Send(outlet, 50, 1);
                Bench.Take(amplifier, 50);
                Eventually.True(() => disk.SampleCount >= sent - 50, "the samples of 0.4 s ago are written");
            }
        }

        Assert.Null(recorder.Warning);
    }

    [Fact]
    public void A_disk_that_holds_up_a_write_for_over_a_second_is_told_of_at_once()
    {
        var disk = new SmallDisk(int.MaxValue);
        using var recorder = new Recorder(disk, "run.xdf", _clock, watch: _clock);
        lock (disk.Busy)
        {
            recorder.AddStream(Eeg.ToXml()).Write([0], [1f, 2]);
            _clock.Advance(0.9);
            Assert.Null(recorder.Warning);
            _clock.Advance(1.2);
            Assert.Contains("run.xdf fell over a second behind", recorder.Warning, StringComparison.Ordinal);
        }

        Eventually.True(() => disk.SampleCount == 1, "the sample is written");
        Assert.NotNull(recorder.Warning);
    }

    [Fact]
    public void A_disk_that_fails_only_when_it_is_synced_is_reported()
    {
        var recorder = new Recorder(new SmallDisk(int.MaxValue) { FailsToSync = true }, "run.xdf", _clock);
        recorder.Dispose();

        Assert.Contains("the disk is full", recorder.Failure, StringComparison.Ordinal);
    }

    [Fact]
    public void A_full_disk_is_reported_while_the_run_goes_on_and_what_fitted_can_be_read()
    {
        var disk = new SmallDisk(2000);
        using var recorder = new Recorder(disk, "run.xdf", _clock);
        RecordedStream stream = recorder.AddStream(Eeg.ToXml());
        for (int sample = 0; sample < 100; sample++)
        {
            stream.Write([sample / 50.0], [1f, 2]);
        }

        Eventually.True(() => recorder.Failure is not null, "the failure is reported");
        Assert.Contains("run.xdf has stopped: the disk is full", recorder.Failure, StringComparison.Ordinal);
        stream.Write([2], [1f, 2]);
        Assert.InRange(Loaded.From(disk.ToArray()).Recording.SampleCount, 20, 99);
    }

    [Fact]
    public void Writing_neither_waits_for_a_stalled_disk_nor_allocates()
    {
        var disk = new SmallDisk(int.MaxValue);
        using (var recorder = new Recorder(disk, "run.xdf", _clock))
        {
            lock (disk.Busy)
            {
                RecordedStream eeg = recorder.AddStream(Eeg.ToXml());
                RecordedStream markers = recorder.AddStream(RunStreams.Markers.ToXml());
                double[] stamps = [0];
                float[] values = [1, 2];
                long before = 0;
                for (int sample = 0; sample < 2000; sample++)
                {
                    before = sample == 1 ? GC.GetAllocatedBytesForCurrentThread() : before;
                    stamps[0] = sample / 50.0;
                    eeg.Write(stamps, values);
                    eeg.WriteOffset(stamps[0], 0);
                    markers.Write(stamps[0], "key é");
                }

                Assert.Equal(before, GC.GetAllocatedBytesForCurrentThread());
            }
        }

        Assert.Equal(2000, Loaded.From(disk.ToArray()).Recording.SampleCount);
    }

    private sealed class SmallDisk(int roomBytes) : MemoryStream
    {
        private const int NoSpaceLeft = 28;

        private long _syncedBytes;

        public Lock Busy { get; } = new();

        public Lock Syncing { get; } = new();

        public bool FailsToSync { get; init; }

        public long SyncedBytes => Volatile.Read(ref _syncedBytes);

        /// <summary>What would be left if the process died now.</summary>
        public long SampleCount
        {
            get
            {
                lock (Busy)
                {
                    return Loaded.From(ToArray()).Recording.SampleCount;
                }
            }
        }

        public override void Flush()
        {
            lock (Syncing)
            {
                Volatile.Write(ref _syncedBytes, FailsToSync ? throw new IOException("No space left", NoSpaceLeft) : Length);
            }
        }

        public override void Write(ReadOnlySpan<byte> buffer)
        {
            lock (Busy)
            {
                int fitting = (int)Math.Min(buffer.Length, roomBytes - Length);
                base.Write(buffer[..fitting]);
                if (fitting < buffer.Length)
                {
                    throw new IOException("No space left on device", NoSpaceLeft);
                }
            }
        }
    }
}
