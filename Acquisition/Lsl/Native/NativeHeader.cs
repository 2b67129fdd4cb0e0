using System.Runtime.InteropServices;
using System.Text;
using System.Xml.Linq;
using PhaseBci.Core;

namespace PhaseBci.Acquisition.Lsl.Native;

/// <summary>A stream's header inside liblsl. One that liblsl resolved must be kept, because only it knows the address.</summary>
internal sealed unsafe class NativeHeader : SafeHandle
{
    private const int MostStreams = 1024;

    private readonly Liblsl _library;

    public NativeHeader(Liblsl library, nint info)
        : base(0, ownsHandle: true)
    {
        _library = library;
        handle = info;
    }

    public override bool IsInvalid => handle == 0;

    /// <summary>With an address in it, liblsl connects without searching.</summary>
    public static NativeHeader Create(Liblsl library, StreamInfo stream)
    {
        XElement header = StreamXml.Load(stream.ToXml());
        header.SetElementValue("v4address", stream.Address?.ToString() ?? "");
        fixed (byte* xml = Encoding.UTF8.GetBytes(StreamXml.Text(header) + '\0'))
        {
            return library.InfoFromXml(xml) is not 0 and var info
                ? new NativeHeader(library, info)
                : throw new InputException($"liblsl refuses the header of the stream {stream}. Leave out --liblsl.");
        }
    }

    /// <summary>The streams that liblsl finds, each with its header.</summary>
    public static IReadOnlyList<StreamInfo> Resolve(Liblsl library, double waitSeconds)
    {
        nint* infos = stackalloc nint[MostStreams];
        List<StreamInfo> found = [];
        for (int i = 0, count = library.ResolveAll(infos, MostStreams, waitSeconds); i < count; i++)
        {
            try
            {
                var header = new NativeHeader(library, infos[i]);
                found.Add(header.Read() with { Resolved = header });
            }
            catch (InvalidDataException)
            {
                // A malformed answer names no stream.
            }
        }

        return found;
    }

    public nint CreateInlet() => Keeping(_library.CreateInlet(handle, Liblsl.Backlog, 0, 0));

    public nint CreateOutlet() => Keeping(_library.CreateOutlet(handle, 0, Liblsl.Backlog));

    public StreamInfo Read()
    {
        byte* text = (byte*)Keeping((nint)_library.GetXml(handle));
        try
        {
            ReadOnlySpan<byte> xml = MemoryMarshal.CreateReadOnlySpanFromNullTerminated(text);
            return xml.Length <= Limits.StreamHeaderBytes ? StreamXml.Parse(xml) : throw StreamXml.TooLong();
        }
        finally
        {
            _library.DestroyString(text);
        }
    }

    protected override bool ReleaseHandle()
    {
        _library.DestroyInfo(handle);
        return true;
    }

    /// <summary>Holds off the finalizer until a call on the handle has returned.</summary>
    private nint Keeping(nint result)
    {
        GC.KeepAlive(this);
        return result;
    }
}
