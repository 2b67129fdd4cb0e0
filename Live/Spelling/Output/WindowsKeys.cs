using System.Runtime.InteropServices;
using System.Runtime.Versioning;
using System.Text;
using PhaseBci.Live.Spelling.Boards;

namespace PhaseBci.Live.Spelling.Output;

/// <summary>Presses keys through SendInput, which takes any character whatever the keyboard's layout.</summary>
[SupportedOSPlatform("windows")]
internal sealed partial class WindowsKeys : IKeyPresser
{
    private const uint Extended = 1;
    private const uint Up = 2;
    private const uint Unicode = 4;

    public void Type(Rune character) => Strike([.. character.ToString().Select(unit => new Input(0, unit, Unicode))]);

    // From Page Up to Delete are the keys that the number pad has too, and a flag tells them from those.
    public void Press(KeyChord chord) => Strike(
        [.. chord.Parts.Select(part => new Input(part.VirtualKey, 0, part.VirtualKey is >= 0x21 and <= 0x2e ? Extended : 0))]);

    public void Dispose()
    {
    }

    private static void Strike(Input[] downs)
    {
        Input[] all = [.. downs, .. downs.Reverse().Select(down => down with { Flags = down.Flags | Up })];
        if (SendInput(all.Length, all, Marshal.SizeOf<Input>()) != all.Length)
        {
            throw new IOException("Windows refused a key press. Unlock the screen, and focus a program that is not elevated.");
        }
    }

    [LibraryImport("user32.dll")]
    private static partial int SendInput(int count, ReadOnlySpan<Input> inputs, int size);

    /// <summary>INPUT with its KEYBDINPUT, as 64-bit Windows lays them out.</summary>
    [StructLayout(LayoutKind.Explicit, Size = 40)]
    private struct Input(int virtualKey, int unit, uint flags)
    {
        [FieldOffset(0)]
        public uint Kind = 1;

        [FieldOffset(8)]
        public ushort VirtualKey = (ushort)virtualKey;

        [FieldOffset(10)]
        public ushort Unit = (ushort)unit;

        [FieldOffset(12)]
        public uint Flags = flags;
    }
}
