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
            Settings settings = document.RootElement.GetProperty("format").GetInt32() <= Settings.CurrentFormat
                ? document.Deserialize<Settings>(Json.Readable)!
                : throw new InputException($"{path} was written by a newer PhaseBci. Update PhaseBci, or move that file away.");
            return settings.Monitors.Values.Any(screen => screen is null) ? throw new JsonException() : settings;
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
        Settings changed = change(Load()) with { Format = Settings.CurrentFormat };
        Directory.CreateDirectory(Path.GetDirectoryName(path)!);
        Replacement.Write(path, JsonSerializer.SerializeToUtf8Bytes(changed, Json.Readable), overwrite: true);
        return changed;
    }
}
