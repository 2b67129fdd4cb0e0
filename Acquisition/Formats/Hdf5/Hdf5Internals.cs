using System.Reflection;
using PureHDF.VOL.Native;

namespace PhaseBci.Acquisition.Formats.Hdf5;

/// <summary>What PureHDF knows of an object, but does not tell.</summary>
internal static class Hdf5Internals
{
    private const BindingFlags Hidden = BindingFlags.Instance | BindingFlags.NonPublic;

    private static readonly PropertyInfo Link = typeof(NativeObject).GetProperty("Reference", Hidden)!;
    private static readonly PropertyInfo LinkAddress = Link.PropertyType.GetProperty("Value")!;
    private static readonly PropertyInfo OtherFiles = typeof(NativeDataset).GetProperty("InternalExternalFileList", Hidden)!;

    public static ulong AddressOf(NativeObject item) => (ulong)LinkAddress.GetValue(Link.GetValue(item))!;

    /// <summary>Whether its values are the bytes of files that it names, which could be any on this computer.</summary>
    public static bool IsStoredElsewhere(NativeDataset set) => OtherFiles.GetValue(set) is not null;
}
