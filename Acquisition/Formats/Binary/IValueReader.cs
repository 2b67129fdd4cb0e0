using System.Numerics;

namespace PhaseBci.Acquisition.Formats.Binary;

/// <summary>One forward pass over the numbers of an array, in the order in which they are stored.</summary>
internal interface IValueReader : IDisposable
{
    void Read<T>(Span<T> values)
        where T : IFloatingPoint<T>;

    /// <summary>Goes on to the checksum at the very end, if there is one, which shows whether the numbers were sound.</summary>
    void Verify();
}
