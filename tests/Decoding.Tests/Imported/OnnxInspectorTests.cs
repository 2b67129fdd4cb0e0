using PhaseBci.Core;
using PhaseBci.Decoding.Imported;

namespace PhaseBci.Decoding.Tests.Imported;

public sealed class OnnxInspectorTests
{
    // Each path gives the numbers of the fields from the model down to the text.
    [Theory]
    [InlineData(new[] { 7, 5, 13, 2 }, "weights.bin", "other files")]
    [InlineData(new[] { 7, 1, 5, 5, 13, 2 }, "constant.bin", "other files")]
    [InlineData(new[] { 7, 1, 5, 6, 15, 1, 13, 2 }, "sparse-in-a-branch.bin", "other files")]
    [InlineData(new[] { 7, 1, 7 }, "com.example", "custom operators")]
    [InlineData(new[] { 25, 7, 7 }, "com.example", "custom operators")]
    [InlineData(new[] { 7, 1, 4 }, "Loop", "loop")]
    public void What_reaches_beyond_arithmetic_is_refused(int[] path, string text, string reason)
    {
        byte[] model = path.Reverse().Aggregate(System.Text.Encoding.UTF8.GetBytes(text), Field);

        Assert.Contains(
            reason, Assert.Throws<InputException>(() => OnnxInspector.Check(model)).Message, StringComparison.Ordinal);
    }

    [Fact]
    public void Graphs_nested_without_end_are_refused()
    {
        byte[] graph = Enumerable.Range(0, 200).Aggregate(Array.Empty<byte>(), (inner, _) => Field(Field(Field(inner, 6), 5), 1));

        Assert.Throws<InputException>(() => OnnxInspector.Check(Field(graph, 7)));
    }

    private static byte[] Field(byte[] value, int number)
    {
        using var stream = new MemoryStream();
        using var writer = new BinaryWriter(stream);
        writer.Write7BitEncodedInt((number << 3) | 2);
        writer.Write7BitEncodedInt(value.Length);
        writer.Write(value);
        return stream.ToArray();
    }
}
