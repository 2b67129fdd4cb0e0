using CommunityToolkit.Mvvm.ComponentModel;
using PhaseBci.Decoding.Decoders;

namespace PhaseBci.App.Operator.State;

/// <summary>A decoder and its options, as the operator has filled them in.</summary>
internal sealed partial class DecoderFields : ObservableObject
{
    [ObservableProperty]
    public partial string? Name { get; set; } = DecoderLookup.Auto;

    /// <summary>As <c>name=value</c>, with spaces between them.</summary>
    [ObservableProperty]
    public partial string? Options { get; set; }

    public bool IsAuto => DecoderLookup.IsAuto(Name ?? DecoderLookup.Auto);

    /// <summary>The options alone.</summary>
    public string[] Sets =>
        [.. (Options ?? "").Split(' ', StringSplitOptions.RemoveEmptyEntries).Select(pair => $"--set={pair}")];

    public string[] Arguments => [$"--decoder={Name ?? DecoderLookup.Auto}", .. Sets];
}
