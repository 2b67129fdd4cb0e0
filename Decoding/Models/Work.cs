using System.Collections.Concurrent;
using System.Runtime.ExceptionServices;

namespace PhaseBci.Decoding.Models;

/// <summary>Runs independent jobs on all cores.</summary>
[Experimental("PHASEBCI")]
public static class Work
{
    /// <summary>The jobs' results in their order. A failure is thrown as it is, and the jobs' progress is averaged.</summary>
    public static T[] Map<T>(
        int count, Func<int, IProgress<double>?, T> job, IProgress<double>? progress, CancellationToken cancellation)
    {
        var results = new T[count];
        double[] done = new double[count];
        var options =
            new ParallelOptions { CancellationToken = cancellation, MaxDegreeOfParallelism = Environment.ProcessorCount };
        try
        {
            Parallel.ForEach(Partitioner.Create(0, Math.Max(count, 1), 1), options, range =>
            {
                for (int index = range.Item1; index < Math.Min(range.Item2, count); index++)
                {
                    IProgress<double>? own = ProgressOf(index);
                    results[index] = job(index, own);
                    own?.Report(1);
                }
            });
        }
        catch (AggregateException failures)
        {
            ExceptionDispatchInfo.Throw(failures.InnerExceptions[0]);
        }

        return results;

        Reporter? ProgressOf(int index) => progress is null ? null : new Reporter(share =>
        {
            lock (done)
            {
                done[index] = Math.Max(done[index], share);
                progress.Report(done.Average());
            }
        });
    }

    /// <summary>Reports a step's own progress as a stretch of the whole.</summary>
    public static IProgress<double>? Part(this IProgress<double>? whole, double from, double to) =>
        whole is null ? null : new Reporter(share => whole.Report(from + (share * (to - from))));

    private sealed class Reporter(Action<double> report) : IProgress<double>
    {
        public void Report(double value) => report(value);
    }
}
