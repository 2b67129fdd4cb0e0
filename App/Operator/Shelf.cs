using CommunityToolkit.Mvvm.ComponentModel;
using PhaseBci.App.Inputs;
using PhaseBci.App.Storage;
using PhaseBci.Decoding.Models;

namespace PhaseBci.App.Operator;

/// <summary>A recording or a model, as it is listed.</summary>
internal sealed record ShelfItem(string Path, string Title, string Details, string Notes = "");

/// <summary>One subject's recordings and models, newest first.</summary>
internal sealed partial class Shelf : ObservableObject
{
    [ObservableProperty]
    public partial IReadOnlyList<ShelfItem> Recordings { get; private set; } = [];

    [ObservableProperty]
    public partial IReadOnlyList<ShelfItem> Models { get; private set; } = [];

    /// <summary>The model that the operator picked; null leaves the choice to <c>spell</c>.</summary>
    [ObservableProperty]
    public partial ShelfItem? ChosenModel { get; set; }

    public async Task Refresh(SubjectFolder subject)
    {
        (ShelfItem[] recordings, ShelfItem[] models) = await Task.Run(() => (
            subject.Files(SubjectFolder.RecordingExtension).Select(DescribeRecording).ToArray(),
            subject.Files(ModelFile.Extension).Select(DescribeModel).ToArray()));

        // A list that is set again loses its selection.
        Recordings = recordings.SequenceEqual(Recordings) ? Recordings : recordings;
        ShelfItem? chosen = ChosenModel;
        Models = models.SequenceEqual(Models) ? Models : models;
        ChosenModel = Models.FirstOrDefault(model => model == chosen);
    }

    private static ShelfItem DescribeRecording(string path)
    {
        var file = new FileInfo(path);
        return new ShelfItem(
            path, file.Name, $"{Wording.Date(file.LastWriteTimeUtc)}  ·  {Wording.Figure(file.Length / 1e6, "0.0", " MB")}");
    }

    private static ShelfItem DescribeModel(string path)
    {
        try
        {
            Model model = Decoders.ReadModel(path);
            return new ShelfItem(
                path,
                $"{model.Decoder}  ·  accuracy {Wording.Percent(model.Accuracy)}  ·  {model.Paradigm.Name}",
                $"{Wording.Date(model.Created)}  ·  {Wording.Count(model.Channels.Count, "channel")}: "
                + string.Join(' ', model.Channels),
                string.Join('\n', [path, .. model.Notes]));
        }
        catch (InputException damage)
        {
            return new ShelfItem(path, $"{Path.GetFileName(path)} cannot be read", damage.Message);
        }
    }
}
