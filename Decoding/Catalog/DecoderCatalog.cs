using PhaseBci.Decoding.Families.Correlation;
using PhaseBci.Decoding.Families.Networks;
using PhaseBci.Decoding.Families.Patterns;
using PhaseBci.Decoding.Families.Phases;
using PhaseBci.Decoding.Families.Power;
using PhaseBci.Decoding.Families.Reconvolution;
using PhaseBci.Decoding.Families.Response;
using PhaseBci.Decoding.Families.Templates;

namespace PhaseBci.Decoding.Decoders;

/// <summary>The decoders that can be asked for by name. Adding one is a folder and a line here.</summary>
public static class DecoderCatalog
{
    /// <summary>The product's own, in the order in which they are listed and in which a tie is settled.</summary>
    public static IReadOnlyList<IDecoderKind> BuiltIn { get; } =
    [
        new ResponseKind(),
        new CcaKind(filterBank: false),
        new CcaKind(filterBank: true),
        new EccaKind(),
        new EtrcaKind(),
        new TdcaKind(),
        new RccaKind(),
        new MlmvnKind(),
        new PhaseKind(),
        new PowerKind(),
        new PatternDecoder(),
        new TimeDelayNetwork(),
        new RealCnn(),
        new SpectrumCnn(),
        new ComplexCnn(),
        new HilbertCnn(),
    ];
}
