using System.Buffers.Text;
using System.Globalization;
using System.Text;

namespace PhaseBci.Acquisition.Lsl.Managed;

/// <summary>One exchange of clock readings, as in NTP. Nothing here allocates.</summary>
internal readonly record struct TimeProbe(int Wave, double SentSeconds)
{
    public const int LongestBytes = 160;

    private static ReadOnlySpan<byte> Method => "LSL:timedata\r\n"u8;

    public static bool TryParse(ReadOnlySpan<byte> datagram, out TimeProbe probe)
    {
        Span<double> numbers = stackalloc double[2];
        bool sound = datagram.StartsWith(Method) && TryRead(datagram[Method.Length..], numbers);
        probe = new TimeProbe((int)numbers[0], numbers[1]);
        return sound;
    }

    /// <summary>The offset that an answer shows; null if it is not a sound answer to this wave.</summary>
    public ClockOffset? ReadAnswer(ReadOnlySpan<byte> datagram, double returnedSeconds)
    {
        Span<double> numbers = stackalloc double[4];
        if (!TryRead(datagram, numbers) || numbers[0] != Wave)
        {
            return null;
        }

        double arrived = numbers[2];
        double left = numbers[3];
        double roundTrip = returnedSeconds - SentSeconds - (left - arrived);
        double offset = ((SentSeconds - arrived) + (returnedSeconds - left)) / 2;
        return left >= arrived && double.IsFinite(offset) && double.IsFinite(roundTrip)
            ? ClockOffset.Measured((arrived / 2) + (left / 2), offset, Math.Max(roundTrip, 0))
            : null;
    }

    public ReadOnlySpan<byte> Write(Span<byte> buffer)
    {
        Method.CopyTo(buffer);
        int length = Method.Length + Write(buffer[Method.Length..], [Wave, SentSeconds]);
        "\r\n"u8.CopyTo(buffer[length..]);
        return buffer[..(length + 2)];
    }

    public ReadOnlySpan<byte> WriteAnswer(Span<byte> buffer, double arrivedSeconds, double leftSeconds) =>
        buffer[..Write(buffer, [Wave, SentSeconds, arrivedSeconds, leftSeconds])];

    private static int Write(Span<byte> buffer, ReadOnlySpan<double> numbers)
    {
        int length = 0;
        foreach (double number in numbers)
        {
            buffer[length++] = (byte)' ';
            number.TryFormat(buffer[length..], out int written, default, CultureInfo.InvariantCulture);
            length += written;
        }

        return length;
    }

    private static bool TryRead(ReadOnlySpan<byte> text, Span<double> numbers)
    {
        foreach (ref double number in numbers)
        {
            text = text[Ascii.TrimStart(text)];
            if (!Utf8Parser.TryParse(text, out number, out int length) || !double.IsFinite(number))
            {
                return false;
            }

            text = text[length..];
        }

        return true;
    }
}
