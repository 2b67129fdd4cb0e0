using PhaseBci.Acquisition.Formats.Text;
using PhaseBci.Core;

namespace PhaseBci.Acquisition.Formats.Arrays;

/// <summary>Reads these fields of each element of a struct array as texts, which are empty where there is no value.</summary>
internal delegate List<string[]> StructReader(params string[] fields);

/// <summary>The variables of a MATLAB, HDF5 or NumPy file. A struct's field is named as in <c>data.EEG</c>.</summary>
internal sealed class ArrayFile(InputFile file, string format)
{
    public const int DeepestStruct = 4;
    public const int MostElements = 1 << 20;
    public const int MostTextBytes = 1 << 12;

    public InputFile File => file;

    public string Format => format;

    public List<StoredArray> Arrays { get; } = [];

    /// <summary>The variables that are short texts.</summary>
    public Dictionary<string, string> Texts { get; } = [];

    public Dictionary<string, StructReader> Structs { get; } = [];

    public StoredArray? Find(string name) => Arrays.Find(array => array.Name == name);

    /// <summary>The array that the user named with this option.</summary>
    public StoredArray Require(string name, string option) =>
        Find(name) ?? throw new InputException($"{file.Name} has no array '{name}'. Give {option} one of these: {Describe()}.");

    public string Describe() => Listing.Of(Arrays.Select(array => array.ToString()));
}
