using System.Runtime.CompilerServices;
using PhaseBci.Acquisition.Formats.Binary;
using PhaseBci.Core;
using PureHDF;
using PureHDF.Filters;
using PureHDF.VOL.Native;

namespace PhaseBci.Acquisition.Formats.Hdf5;

/// <summary>An open HDF5 file. PureHDF trusts its input, so all work on it goes through <see cref="Do"/>.</summary>
internal sealed class Hdf5Pass(InputFile file) : IDisposable
{
    private readonly Meter _content = new(file.Reopen());
    private NativeFile? _root;

    static Hdf5Pass() => H5Filter.Register(new BoundedDeflate());

    /// <summary>Gives every fault of the library as damage, and stops it where the file's links lead round in a circle.</summary>
    public T Do<T>(Func<NativeFile, T> work)
    {
        try
        {
            _content.Reset();
            return work(_root ??= H5File.Open(_content, leaveOpen: true));
        }
        catch (Exception fault) when (fault is not InputException)
        {
            throw file.Damaged("its HDF5 content is cut, damaged or of a kind that is not read");
        }
    }

    public void Dispose()
    {
        _root?.Dispose();
        _content.Dispose();
    }

    private sealed class Meter(InputFile file) : FileRange(file, 0, file.Length)
    {
        // A sound file has its headers read a few times over.
        private const int MostRereads = 32;
        private const int SpareBytes = 1 << 18;

        private readonly FileCursor _cursor = new(file, 1 << 12);
        private readonly InputFile _file = file;
        private long _bytesLeft;

        public void Reset() => _bytesLeft = SpareBytes + (MostRereads * Length);

        public override int Read(Span<byte> buffer)
        {
            RuntimeHelpers.EnsureSufficientExecutionStack();
            _bytesLeft -= buffer.Length;
            if (_bytesLeft < 0)
            {
                throw new InvalidDataException();
            }

            if (buffer.Length > 1 << 10)
            {
                return base.Read(buffer);
            }

            // Headers are read a field at a time.
            _cursor.Position = Position;
            _cursor.Take(buffer.Length).CopyTo(buffer);
            Position += buffer.Length;
            return buffer.Length;
        }

        protected override void Dispose(bool disposing)
        {
            _file.Dispose();
            base.Dispose(disposing);
        }
    }
}
