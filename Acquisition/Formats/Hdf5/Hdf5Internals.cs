using System.Reflection;
using PureHDF;
using PureHDF.VOL.Native;

namespace PhaseBci.Acquisition.Formats.Hdf5;

/// <summary>What PureHDF can do, but does not offer.</summary>
internal static class Hdf5Internals
{
    private const BindingFlags Hidden = BindingFlags.Instance | BindingFlags.NonPublic;

    private static readonly Type Link = typeof(NativeObject).GetProperty("Reference", Hidden)!.PropertyType;
    private static readonly MethodInfo Follow = Link.GetMethod("Dereference")!;
    private static readonly PropertyInfo OtherFiles = typeof(NativeDataset).GetProperty("InternalExternalFileList", Hidden)!;

    /// <summary>
    /// Null for the empty reference. PureHDF's public ways, a search of the file or a list of the group, make the time for n
    /// events grow as n squared.
    /// </summary>
    public static IH5Object? ObjectAt(NativeFile file, ulong address) =>
        address == 0 ? null : (IH5Object?)Follow.Invoke(Activator.CreateInstance(Link, "", address, file), null);

    /// <summary>Whether its values are the bytes of files that it names, which could be any on this computer.</summary>
    public static bool IsStoredElsewhere(NativeDataset set) => OtherFiles.GetValue(set) is not null;
}
