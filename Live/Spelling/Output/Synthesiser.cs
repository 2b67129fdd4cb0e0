namespace PhaseBci.Live.Spelling.Output;

/// <summary>A program that speaks the UTF-8 text on its standard input. Its arguments never hold the text.</summary>
[Experimental("PHASEBCI")]
public sealed record Synthesiser(string Program, params string[] Arguments)
{
    private const string WindowsScript =
        "Add-Type -AssemblyName System.Speech; "
        + "$text = (New-Object IO.StreamReader([Console]::OpenStandardInput(), [Text.Encoding]::UTF8)).ReadToEnd(); "
        + "(New-Object System.Speech.Synthesis.SpeechSynthesizer).Speak($text)";

    /// <summary>The first that is installed in one of these folders, which are separated as in PATH.</summary>
    public static Synthesiser? Find(string? folders) => (
        from known in Known()
        from folder in (folders ?? "").Split(Path.PathSeparator).Where(Path.IsPathFullyQualified)
        let program = Path.Combine(folder, known.Program)
        where File.Exists(program)
        select known with { Program = program }).FirstOrDefault();

    private static IEnumerable<Synthesiser> Known()
    {
        if (OperatingSystem.IsWindows())
        {
            yield return new("powershell.exe", "-NoProfile", "-NonInteractive", "-Command", WindowsScript);
        }

        if (OperatingSystem.IsMacOS())
        {
            yield return new("say", "-f", "-");
        }

        yield return new("espeak-ng", "-b", "1", "--stdin");
        yield return new("espeak", "-b", "1", "--stdin");
    }
}
