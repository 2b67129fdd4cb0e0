namespace PhaseBci.Decoding.Imported;

/// <summary>
/// Opens an ONNX graph for one thread. The runtime that does so is large and native, so the caller supplies it.
/// </summary>
/// <exception cref="Core.InputException">The graph is invalid or has other sizes; the message does not name the file.</exception>
[Experimental("PHASEBCI")]
public delegate IGraph GraphOpener(byte[] onnx, int channels, int samples, int outputs);

/// <summary>An ONNX graph that is ready to run.</summary>
[Experimental("PHASEBCI")]
public interface IGraph
{
    /// <summary>Channel after channel.</summary>
    Span<float> Input { get; }

    /// <summary>The outputs for the present input.</summary>
    ReadOnlySpan<float> Run();
}
