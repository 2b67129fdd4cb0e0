using System.Text;
using PhaseBci.Core;

namespace PhaseBci.Decoding.Imported;

/// <summary>
/// Walks an ONNX file's protocol buffers before any runtime sees them. A model may come from a stranger, so it may only do
/// arithmetic that ends, on numbers that it holds itself.
/// </summary>
internal static class OnnxInspector
{
    private const int DeepestNesting = 32;
    private const int OperatorField = 4, DomainField = 7, ExternalDataField = 13;

    private enum Message
    {
        Model,
        Function,
        Graph,
        Node,
        Attribute,
        SparseTensor,
        Tensor,
    }

    /// <exception cref="InputException">The graph is refused; the message does not name the file.</exception>
    public static void Check(ReadOnlySpan<byte> model) => Walk(model, Message.Model, depth: 0);

    // The field numbers are those of onnx.proto.
    private static Message? Nested(Message parent, ulong field) => (parent, field) switch
    {
        (Message.Model, 7) or (Message.Attribute, 6 or 11) => Message.Graph,
        (Message.Model, 25) => Message.Function,
        (Message.Graph, 1) or (Message.Function, 7) => Message.Node,
        (Message.Node, 5) or (Message.Function, 11) => Message.Attribute,
        (Message.Graph, 15) or (Message.Attribute, 22 or 23) => Message.SparseTensor,
        (Message.Graph, 5) or (Message.Attribute, 5 or 10) or (Message.SparseTensor, 1 or 2) => Message.Tensor,
        _ => null,
    };

    private static void Walk(ReadOnlySpan<byte> bytes, Message message, int depth)
    {
        while (!bytes.IsEmpty)
        {
            ulong key = TakeNumber(ref bytes), field = key >> 3;
            ReadOnlySpan<byte> value = TakeValue(ref bytes, wireType: key & 7);
            if (depth > DeepestNesting || key > uint.MaxValue)
            {
                throw Malformed();
            }

            if (Nested(message, field) is { } nested)
            {
                Walk(value, nested, depth + 1);
            }
            else if (Objection(message, field, value) is { } objection)
            {
                throw new InputException(objection);
            }
        }
    }

    private static string? Objection(Message message, ulong field, ReadOnlySpan<byte> value) => (message, field) switch
    {
        (Message.Tensor, ExternalDataField) =>
            "Its weights are in other files. Export it as one file; in PyTorch, give external_data=False.",
        (Message.Node, OperatorField) when value.SequenceEqual("Loop"u8) =>
            "It has a loop, which might never end. Export it by tracing.",
        (Message.Node, DomainField) when Encoding.UTF8.GetString(value) is not ("" or "ai.onnx" or "ai.onnx.ml") =>
            "It uses custom operators. Export it with the standard ONNX operators only.",
        _ => null,
    };

    private static ReadOnlySpan<byte> TakeValue(ref ReadOnlySpan<byte> bytes, ulong wireType)
    {
        if (wireType == 0)
        {
            TakeNumber(ref bytes);
            return [];
        }

        ulong length = wireType switch
        {
            1 => sizeof(long),
            2 => TakeNumber(ref bytes),
            5 => sizeof(int),
            _ => throw Malformed(),
        };
        ReadOnlySpan<byte> value = length <= (ulong)bytes.Length ? bytes[..(int)length] : throw Malformed();
        bytes = bytes[value.Length..];
        return value;
    }

    private static ulong TakeNumber(ref ReadOnlySpan<byte> bytes)
    {
        ulong number = 0;
        for (int index = 0; index < Math.Min(bytes.Length, 10); index++)
        {
            number |= (ulong)(bytes[index] & 0x7F) << (7 * index);
            if (bytes[index] < 0x80)
            {
                bytes = bytes[(index + 1)..];
                return number;
            }
        }

        throw Malformed();
    }

    private static InputException Malformed() => new("It is not an ONNX model, or is cut short. Export or copy it again.");
}
