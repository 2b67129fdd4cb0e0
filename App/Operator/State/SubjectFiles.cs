using CommunityToolkit.Mvvm.ComponentModel;
using PhaseBci.App.Inputs;
using PhaseBci.App.Storage;
using PhaseBci.Decoding.Models;

namespace PhaseBci.App.Operator.State;

/// <summary>A recording or a model, as it is listed.</summary>
internal sealed record FileItem(string Path, string Title, string Details, string Notes = "");

/// <summary>One subject's recordings and models, newest first.</summary>
internal sealed partial class SubjectFiles : ObservableObject
{
    [ObservableProperty]
    public partial IReadOnlyList<FileItem> Recordings { get; private set; } = [];

    [ObservableProperty]
    public partial IReadOnlyList<FileItem> Models { get; private set; } = [];

    /// <summary>The model that the operator picked; null leaves the choice to <c>spell</c>.</summary>
    [ObservableProperty]
    public partial FileItem? ChosenModel { get; set; }

    public async Task Refresh(SubjectFolder subject)
    {
        (FileItem[] recordings, FileItem[] models) = await Task.Run(() => (
            subject.Files(SubjectFolder.RecordingExtension).Select(DescribeRecording).ToArray(),
            subject.Files(ModelFile.Extension).Select(DescribeModel).ToArray()));

        // A list that is set again loses its selection.
        Recordings = recordings.SequenceEqual(Recordings) ? Recordings : recordings;
        FileItem? chosen = ChosenModel;
        Models = models.SequenceEqual(Models) ? Models : models;
        ChosenModel = Models.FirstOrDefault(model => model == chosen);
    }

    private static FileItem DescribeRecording(string path)
    {
        var file = new FileInfo(path);
        return new FileItem(
            path, file.Name, $"{Wording.Date(file.LastWriteTimeUtc)}  ·  {Wording.Figure(file.Length / 1e6, "0.0", " MB")}");
    }

    private static FileItem DescribeModel(string path)
    {
        try
        {
            Model model = Decoders.ReadModel(path);
            return new FileItem(
                path,
                $"{model.Decoder}  ·  accuracy {Wording.Percent(model.Accuracy)}  ·  {model.Paradigm.Name}",
                $"{Wording.Date(model.Created)}  ·  {Wording.Count(model.Channels.Count, "channel")}: "
                + string.Join(' ', model.Channels),
                string.Join('\n', [path, .. model.Notes]));
        }
        catch (InputException damage)
        {
            return new FileItem(path, $"{Path.GetFileName(path)} cannot be read", damage.Message);
        }
    }
}
