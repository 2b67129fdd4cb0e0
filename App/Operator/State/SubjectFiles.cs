using System.Text.RegularExpressions;
using CommunityToolkit.Mvvm.ComponentModel;
using PhaseBci.Acquisition.Formats;
using PhaseBci.App.Inputs;
using PhaseBci.App.Storage;
using PhaseBci.Core.Paradigms;
using PhaseBci.Decoding.Models;
using PhaseBci.Live.Models;

namespace PhaseBci.App.Operator.State;

/// <summary>A recording or a model, as it is listed.</summary>
internal sealed record FileItem(string Path, string Title, string Details, string Notes = "")
{
    /// <summary>Why a model should not be used as it is; empty if nothing speaks against it.</summary>
    public string Cautions { get; init; } = "";

    public bool IsNearChance { get; init; }
}

/// <summary>One subject's recordings and models, newest first.</summary>
internal sealed partial class SubjectFiles : ObservableObject
{
    /// <summary>A file that the product named, and nobody has named since.</summary>
    [GeneratedRegex(@"^\d{4}-\d\d-\d\d-\d{6}-")]
    private static partial Regex Unnamed { get; }

    [ObservableProperty]
    public partial IReadOnlyList<FileItem> Recordings { get; private set; } = [];

    [ObservableProperty]
    public partial IReadOnlyList<FileItem> Models { get; private set; } = [];

    [ObservableProperty]
    public partial IReadOnlyList<FileItem> PutAway { get; private set; } = [];

    /// <summary>The model that the operator picked; null leaves the choice to <c>spell</c>.</summary>
    [ObservableProperty]
    public partial FileItem? ChosenModel { get; set; }

    /// <summary>The name or path of the paradigm that is set up, against which models are checked.</summary>
    public Func<string?> Paradigm { get; set; } = () => null;

    public async Task Refresh(SubjectFolder subject)
    {
        string? paradigm = Paradigm();
        (FileItem[] recordings, FileItem[] models, FileItem[] putAway) = await Task.Run(() =>
        {
            Paradigm? shown = TryLoad(paradigm);
            FileItem[] ModelsIn(SubjectFolder folder) =>
                [.. folder.Files(ModelFile.Extension).Select(path => DescribeModel(path, subject.Code, shown))];
            return (
                subject.Files(SubjectFolder.RecordingExtension).Select(DescribeRecording).ToArray(),
                ModelsIn(subject),
                ModelsIn(subject.PutAway));
        });

        // A list that is set again loses its selection.
        Recordings = recordings.SequenceEqual(Recordings) ? Recordings : recordings;
        PutAway = putAway.SequenceEqual(PutAway) ? PutAway : putAway;
        FileItem? chosen = ChosenModel;
        Models = models.SequenceEqual(Models) ? Models : models;
        ChosenModel = Models.FirstOrDefault(model => model.Path == chosen?.Path);
    }

    private static FileItem DescribeRecording(string path)
    {
        var file = new FileInfo(path);
        return new FileItem(
            path, file.Name, $"{Wording.Date(file.LastWriteTimeUtc)}  ·  {Wording.Figure(file.Length / 1e6, "0.0", " MB")}");
    }

    private static Paradigm? TryLoad(string? paradigm)
    {
        try
        {
            return paradigm is null ? null : ParadigmFile.Load(paradigm);
        }
        catch (InputException)
        {
            // Set up says what is wrong with it, and the models must be listed all the same.
            return null;
        }
    }

    private static FileItem DescribeModel(string path, string subject, Paradigm? shown)
    {
        try
        {
            Model model = Decoders.ReadModel(path);
            string name = Path.GetFileNameWithoutExtension(path);
            return new FileItem(
                path,
                (Unnamed.IsMatch(name) ? "" : $"{name}  ·  ")
                + $"{model.Decoder}  ·  accuracy {Wording.Percent(model.Accuracy)}"
                + (model.Validation is { } held ? $" in {Wording.Count(held.Trials, "trial")}" : "")
                + $"  ·  {model.Paradigm.Name}",
                $"{Path.GetFileName(path)}  ·  id {model.Id}\n"
                + $"{Wording.Date(model.Created)}  ·  {Wording.Count(model.Channels.Count, "channel")}: "
                + string.Join(' ', model.Channels),
                string.Join('\n', [path, .. model.Notes]))
            {
                Cautions = string.Join(' ', model.CautionsFor(subject, shown ?? model.Paradigm)),
                IsNearChance = model.IsNearChance(),
            };
        }
        catch (InputException damage)
        {
            return new FileItem(path, $"{Path.GetFileName(path)} cannot be read", damage.Message);
        }
    }
}
