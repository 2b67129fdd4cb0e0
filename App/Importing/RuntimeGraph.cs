using Microsoft.ML.OnnxRuntime;
using Microsoft.ML.OnnxRuntime.Tensors;
using PhaseBci.Decoding.Imported;

namespace PhaseBci.App.Importing;

/// <summary>
/// A graph in ONNX Runtime, on the caller's thread alone. Scorers are never disposed, so finalisers free the session.
/// </summary>
internal sealed class RuntimeGraph : IGraph
{
    private readonly InferenceSession _session;
    private readonly RunOptions _run;
    private readonly OrtIoBinding _binding;
    private readonly OrtValue _input;
    private readonly OrtValue _output;

    private RuntimeGraph(InferenceSession session, RunOptions run, long[] inputShape, long[] outputShape)
    {
        _session = session;
        _run = run;
        _binding = session.CreateIoBinding();
        _input = OrtValue.CreateAllocatedTensorValue(OrtAllocator.DefaultInstance, TensorElementType.Float, inputShape);
        _output = OrtValue.CreateAllocatedTensorValue(OrtAllocator.DefaultInstance, TensorElementType.Float, outputShape);
        _binding.BindInput(session.InputNames[0], _input);
        _binding.BindOutput(session.OutputNames[0], _output);
    }

    public Span<float> Input => _input.GetTensorMutableDataAsSpan<float>();

    /// <inheritdoc cref="GraphOpener" />
    public static IGraph Open(byte[] onnx, int channels, int samples, int outputs)
    {
        try
        {
            RuntimeTelemetry.StartWithout();
            using var options =
                new SessionOptions { IntraOpNumThreads = 1, LogSeverityLevel = OrtLoggingLevel.ORT_LOGGING_LEVEL_FATAL };

            // The runtime has a second format of its own, which the inspector does not read.
            options.AddSessionConfigEntry("session.load_model_format", "ONNX");
            var session = new InferenceSession(onnx, options);
            if (session.InputNames.Count != 1 || session.OutputNames.Count == 0)
            {
                throw new InputException($"It has {session.InputNames.Count} inputs. Export it with one, the window of EEG.");
            }

            var graph = new RuntimeGraph(
                session,
                new RunOptions { LogSeverityLevel = OrtLoggingLevel.ORT_LOGGING_LEVEL_FATAL },
                ShapeOf(session.InputMetadata[session.InputNames[0]], "input", "channels by samples", [channels, samples]),
                ShapeOf(session.OutputMetadata[session.OutputNames[0]], "output", "one for each target", [outputs]));
            graph.Input.Clear();
            graph.Run();
            return graph;
        }
        catch (OnnxRuntimeException fault)
        {
            throw new InputException($"ONNX Runtime cannot run it: {fault.Message.Trim().TrimEnd('.')}. Export it again.", fault);
        }
        catch (TypeInitializationException fault) when (fault.GetBaseException() is DllNotFoundException)
        {
            throw new InputException(
                "ONNX Runtime cannot be loaded. On Windows, install Microsoft's Visual C++ Redistributable; "
                + "on an Intel Mac, for which the runtime is not made, use a built-in decoder.",
                fault);
        }
    }

    public ReadOnlySpan<float> Run()
    {
        _session.RunWithBinding(_run, _binding);
        return _output.GetTensorDataAsSpan<float>();
    }

    // The sizes are matched from the last axis back. Any other axis, such as the batch, must be open or of size one.
    private static long[] ShapeOf(NodeMetadata tensor, string what, string meaning, int[] sizes)
    {
        if (!tensor.IsTensor || tensor.ElementDataType != TensorElementType.Float)
        {
            throw new InputException($"Its {what} is not a tensor of 32-bit floats. Export it with float32.");
        }

        var left = new Stack<int>(sizes);
        long[] shape = [.. tensor.Dimensions.Reverse().Select(Size).Reverse()];
        return left.Count == 0 && shape.Aggregate((a, b) => a * b) == sizes.Aggregate(1L, (a, b) => a * b)
            ? shape
            : throw new InputException(
                $"Its {what} is {string.Join(" x ", tensor.Dimensions.Select(size => size < 0 ? "any" : $"{size}"))}, but the "
                + $"description makes it {string.Join(" x ", sizes)} ({meaning}). Correct the description, or export it again.");

        long Size(int declared) =>
            left.TryPeek(out int next) && (declared == next || declared < 0) ? left.Pop() : Math.Abs(declared);
    }
}
