using System.Text.Json;
using PhaseBci.Acquisition.Formats;

namespace PhaseBci.App.Storage;

/// <summary>Keeps <see cref="Settings"/> as JSON. A file that cannot be read is never written over.</summary>
internal sealed class SettingsFile(string path)
{
    public Settings Load()
    {
        if (!File.Exists(path))
        {
            return new Settings();
        }

        try
        {
            using var file = new InputFile(path);
            using var document = JsonDocument.Parse(file.ReadText(Limits.ParadigmBytes, "settings"));
            return document.RootElement.GetProperty("format").GetInt32() <= Settings.CurrentFormat
                ? document.Deserialize<Settings>(Json.Readable)!
                : throw new InputException($"{path} was written by a newer PhaseBci. Update PhaseBci, or move that file away.");
        }
        catch (Exception damage)
            when (damage is JsonException or KeyNotFoundException or InvalidOperationException or FormatException)
        {
            throw new InputException($"The settings in {path} are damaged. Mend the file, or delete it to start afresh.", damage);
        }
    }

    /// <summary>Changes what is stored now, so that what another process saved meanwhile is kept.</summary>
    public Settings Update(Func<Settings, Settings> change)
    {
        Settings changed = change(Load());
        Directory.CreateDirectory(Path.GetDirectoryName(path)!);
        string draft = FormattableString.Invariant($"{path}.{Environment.ProcessId}.tmp");
        File.WriteAllText(draft, JsonSerializer.Serialize(changed, Json.Readable));
        File.Move(draft, path, overwrite: true);
        return changed;
    }
}
