using PhaseBci.Core.Time;
using static System.Runtime.InteropServices.NativeLibrary;

namespace PhaseBci.Acquisition.Lsl.Native;

/// <summary>The part of liblsl's C API that is used. None of it takes a C <c>long</c>, whose width differs by system.</summary>
internal sealed unsafe class Liblsl(nint library)
{
    public const int TimedOut = -1;

    /// <summary>Seconds that are kept for a slow reader; hundreds of samples for an irregular stream.</summary>
    public const int Backlog = 60;

    public readonly delegate* unmanaged[Cdecl]<nint, int, int, int, nint> CreateInlet =
        (delegate* unmanaged[Cdecl]<nint, int, int, int, nint>)GetExport(library, "lsl_create_inlet");

    public readonly delegate* unmanaged[Cdecl]<nint, double, int*, void> OpenStream =
        (delegate* unmanaged[Cdecl]<nint, double, int*, void>)GetExport(library, "lsl_open_stream");

    public readonly delegate* unmanaged[Cdecl]<nint, double*, double*, double, int*, double> TimeCorrection =
        (delegate* unmanaged[Cdecl]<nint, double*, double*, double, int*, double>)GetExport(library, "lsl_time_correction_ex");

    public readonly delegate* unmanaged[Cdecl]<nint, byte*, int, double, int*, double> PullNumbers =
        (delegate* unmanaged[Cdecl]<nint, byte*, int, double, int*, double>)GetExport(library, "lsl_pull_sample_v");

    public readonly delegate* unmanaged[Cdecl]<nint, byte**, int*, int, double, int*, double> PullTexts =
        (delegate* unmanaged[Cdecl]<nint, byte**, int*, int, double, int*, double>)GetExport(library, "lsl_pull_sample_buf");

    public readonly delegate* unmanaged[Cdecl]<nint, void> DestroyInlet =
        (delegate* unmanaged[Cdecl]<nint, void>)GetExport(library, "lsl_destroy_inlet");

    public readonly delegate* unmanaged[Cdecl]<nint, int, int, nint> CreateOutlet =
        (delegate* unmanaged[Cdecl]<nint, int, int, nint>)GetExport(library, "lsl_create_outlet");

    public readonly delegate* unmanaged[Cdecl]<nint, nint> GetInfo =
        (delegate* unmanaged[Cdecl]<nint, nint>)GetExport(library, "lsl_get_info");

    public readonly delegate* unmanaged[Cdecl]<nint, int> HaveConsumers =
        (delegate* unmanaged[Cdecl]<nint, int>)GetExport(library, "lsl_have_consumers");

    public readonly delegate* unmanaged[Cdecl]<nint, byte*, double, int, int> PushNumbers =
        (delegate* unmanaged[Cdecl]<nint, byte*, double, int, int>)GetExport(library, "lsl_push_sample_vtp");

    public readonly delegate* unmanaged[Cdecl]<nint, byte**, int*, double, int, int> PushTexts =
        (delegate* unmanaged[Cdecl]<nint, byte**, int*, double, int, int>)GetExport(library, "lsl_push_sample_buftp");

    public readonly delegate* unmanaged[Cdecl]<nint, void> DestroyOutlet =
        (delegate* unmanaged[Cdecl]<nint, void>)GetExport(library, "lsl_destroy_outlet");

    public readonly delegate* unmanaged[Cdecl]<byte*, void> DestroyString =
        (delegate* unmanaged[Cdecl]<byte*, void>)GetExport(library, "lsl_destroy_string");

    public readonly delegate* unmanaged[Cdecl]<nint, void> DestroyInfo =
        (delegate* unmanaged[Cdecl]<nint, void>)GetExport(library, "lsl_destroy_streaminfo");

    public readonly delegate* unmanaged[Cdecl]<byte*, nint> InfoFromXml =
        (delegate* unmanaged[Cdecl]<byte*, nint>)GetExport(library, "lsl_streaminfo_from_xml");

    public readonly delegate* unmanaged[Cdecl]<nint, byte*> GetXml =
        (delegate* unmanaged[Cdecl]<nint, byte*>)GetExport(library, "lsl_get_xml");

    public readonly delegate* unmanaged[Cdecl]<nint, double, int*, nint> GetFullInfo =
        (delegate* unmanaged[Cdecl]<nint, double, int*, nint>)GetExport(library, "lsl_get_fullinfo");

    public readonly delegate* unmanaged[Cdecl]<nint*, int, double, int> ResolveAll =
        (delegate* unmanaged[Cdecl]<nint*, int, double, int>)GetExport(library, "lsl_resolve_all");

    public readonly delegate* unmanaged[Cdecl]<double> LocalClock =
        (delegate* unmanaged[Cdecl]<double>)GetExport(library, "lsl_local_clock");

    /// <summary>A hundred times the major version, plus the minor one.</summary>
    public readonly delegate* unmanaged[Cdecl]<int> Version =
        (delegate* unmanaged[Cdecl]<int>)GetExport(library, "lsl_library_version");

    public ClockSkew SkewTo(IClock clock) => new(clock, () => LocalClock());
}
