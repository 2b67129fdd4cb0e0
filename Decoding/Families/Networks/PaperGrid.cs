using PhaseBci.Decoding.Decoders;

namespace PhaseBci.Decoding.Families.Networks;

/// <summary>The settings that a paper searched, as lists for the options of training.</summary>
internal sealed record PaperGrid(string Epochs, string Batch, string LearningRate, string Dropout)
{
    private const string L2 = "0.0001,0.001,0.01";

    /// <summary>Ikeda and Washizawa's table 2, for the open 12-class set.</summary>
    public static PaperGrid IkedaOpen { get; } = new("250", "32", "0.001,0.005,0.01", "0.25,0.3,0.35,0.4,0.45,0.5,0.55,0.6");

    /// <summary>The same table, for their own recordings of five frequencies and their doubles.</summary>
    public static PaperGrid IkedaOriginal { get; } = new("250", "30", "0.0005,0.001,0.005,0.01", "0.25,0.3,0.35,0.4,0.45,0.5");

    /// <summary>Takata and Washizawa's section III B, which names no batch size.</summary>
    public static PaperGrid Takata { get; } = new("300,400,500", "32", "0.0001,0.001,0.01", "0,0.2,0.4");

    /// <summary>The options, with this grid's lists for those that were not set.</summary>
    public DecoderOptions Behind(DecoderOptions options)
    {
        Dictionary<string, string> all = new(options.Given);
        all.TryAdd("epochs", Epochs);
        all.TryAdd("batch", Batch);
        all.TryAdd("learning-rate", LearningRate);
        all.TryAdd("dropout", Dropout);
        all.TryAdd("l2", L2);
        return new DecoderOptions(all);
    }
}
