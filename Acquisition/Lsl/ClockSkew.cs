using PhaseBci.Core.Time;

namespace PhaseBci.Acquisition.Lsl;

/// <summary>What carries another clock of this computer over to ours: Unix time, or liblsl's on a Mac that has slept.</summary>
internal sealed class ClockSkew(IClock clock, Func<double> readOther)
{
    private const int Readings = 8;
    private const double RoundingSeconds = 1e-6;

    private double _seconds;

    /// <summary>The value stays until a reading rules it out, so a thread that is held up while reading bends no stamp.</summary>
    public double Read()
    {
        (double seconds, double error) = Compare();
        if (Math.Abs(seconds - _seconds) > error + RoundingSeconds)
        {
            for (int reading = 0; reading < Readings; reading++)
            {
                if (Compare() is var next && next.Error <= error)
                {
                    seconds = next.Seconds;
                    error = next.Error;
                }
            }

            _seconds = seconds;
        }

        return _seconds;
    }

    private (double Seconds, double Error) Compare()
    {
        double before = clock.NowSeconds;
        double theirs = readOther();
        double after = clock.NowSeconds;
        return (((before + after) / 2) - theirs, (after - before) / 2);
    }
}
