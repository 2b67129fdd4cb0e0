using System.CommandLine;
using PhaseBci.App.Cli;
using PhaseBci.App.Commands.Options;
using PhaseBci.App.Commands.Results;
using PhaseBci.App.Inputs;
using PhaseBci.App.Storage;
using PhaseBci.Core.Paradigms;
using PhaseBci.Decoding.Live;
using PhaseBci.Decoding.Models;
using PhaseBci.Live.Calling;
using PhaseBci.Live.Control;
using PhaseBci.Live.Home;
using PhaseBci.Live.Models;
using PhaseBci.Live.Runs;
using PhaseBci.Live.Selecting;
using PhaseBci.Live.Spelling;

namespace PhaseBci.App.Commands.Live;

internal sealed class SpellCommand() : Verb(
    "spell",
    "Spell or select live, and learn meanwhile. Without --model it takes the subject's newest, or starts with none. Replacing "
    + "the file swaps the model.",
    [
        SharedOptions.Paradigm, ModelOptions.Model, StartingModel.Fresh, LearningOptions.NoAdapt, LearningOptions.StartFrom,
        Shadow, Copy, Trials, .. HomeOptions.All, .. TypingOptions.All, SharedOptions.Csv,
        .. TrainingOptions.All, .. StreamOptions.All, .. DisplayOptions.All,
    ])
{
    private static readonly Option<string> Shadow =
        Typed.Text("--shadow", "MODEL", "Run a second model beside the first, and compare the two.");
    private static readonly Option<string> Copy =
        Typed.Text("--copy", "TEXT", "Copy spelling: cue each key of this text, and end when it is typed.");
    private static readonly Option<int?> Trials = Typed.Count("--trials", 1, int.MaxValue, "End after N trials.");

    public override int Run(Call call)
    {
        ProfileFile? profile = call.GivenProfile();
        if (call.Get(HomeOptions.Home))
        {
            call.Inherit(profile!);
        }

        call.RefuseWith(LearningOptions.StartFrom, ModelOptions.Model, LearningOptions.NoAdapt);
        call.RefuseWith(StreamOptions.Device, SharedOptions.Stream);
        string? csv = call.NewPath(SharedOptions.Csv);
        WatchedFile? watched = call.Get(ModelOptions.Model) is { } given ? new WatchedFile(Path.GetFullPath(given)) : null;
        StoredModel? stored = watched is null ? null : StoredModel.Read(watched.Path);
        Paradigm? asked = call.GivenParadigm();
        using HelpCall help = call.GivenHelpCall();

        // Without a profile, the stream may decide whose files these are.
        RunSetup? found = profile is null ? RunSetup.FindEeg(call, Name) : null;
        SubjectFolder subject = found?.Subject ?? call.Folders.Subject(call.Require(SharedOptions.Subject));
        var start = StartingModel.Choose(call, subject, stored, asked);
        DecodingOptions departures = call.SpellingDepartures();
        start.RequireEffect(departures);
        Speller speller = call.GivenSpeller(start.Paradigm, subject, learns: !call.Has(Copy));
        SpellingPlan plan = PlanOf(call, speller);
        if (call.Get(HomeOptions.SaveProfile))
        {
            return SaveProfile(call, profile!);
        }

        if (profile is { Exists: false })
        {
            call.Keep(profile);
            call.Terminal.Note($"These options are now the profile of subject '{subject.Code}': {profile.Path}");
        }

        // Later runs learn the words of the typed files, so a copied text is kept in the recording alone.
        using var typist = new Typist(call, start.Paradigm, speller, plan.Cues ? null : subject);
        SpellingResult result = found is null
            ? new HomeLaunch(call, profile!, help, start.Paradigm).Perform(Name, Spell)
            : found.Perform(start.Paradigm, run => Spell(run, found));
        SelectionTable.WriteCsv(csv, result.Selections, withText: true);
        return call.Terminal.Answer(result, _ => result.Print(call.Terminal));

        SpellingResult Spell(RunLoop run, RunSetup setup)
        {
            LoadedModel Load(Model model, string? path) =>
                LoadedModel.ForSpelling(model, path, start.Paradigm, run.Decoder.Signal, departures);

            LoadedModel first = Load(start.For(run.Decoder.Signal, departures.Adapt), start.Stored?.Path);
            using ModelKeeper keeper = setup.Keeper();
            using var loader = new ModelLoader(path => Load(Decoders.ReadModel(path), path), watched);
            var models = new ModelStore(run.Rig, run.Watcher, first) { Keeper = keeper, Loader = loader };
            if (call.Get(Shadow) is { } shadow)
            {
                models.Accept(new Delivery(OrderKind.Shadow, Load(Decoders.ReadModel(shadow), shadow).AsShadow()));
            }

            var session = new SpellingSession(run, start.Paradigm, speller, models, plan)
            {
                Calls = Begin(call, run, help, first.Model),
            };
            typist.Follow(session);
            session.Run();
            return typist.Result(run, session, models, setup);
        }
    }

    private static SpellingPlan PlanOf(Call call, Speller speller)
    {
        bool isHome = call.Get(HomeOptions.Home);
        bool isMeasured = call.Has(Copy) || call.Has(Trials);
        return new SpellingPlan
        {
            Goal = Typist.Typeable(speller, call.Get(Copy)),
            Cues = call.Has(Copy),
            MostTrials = call.Get(Trials),
            SelfPaced = call.Get(TypingOptions.SelfPaced),
            RestAfterSeconds = (call.Get(HomeOptions.RestAfter) ?? (isMeasured ? 0 : SpellingPlan.UsualRestAfterSeconds))
                is > 0 and var seconds ? seconds : null,

            // An experimenter, or a program that drives the run, must be able to hold it.
            PauseIsRest = isHome || (!isMeasured && call.Supervisor is null),
            StartsAtRest = isHome,
        };
    }

    /// <summary>Does what comes before the first selection, and gives what keeps watch from then on.</summary>
    private static CallWatch Begin(Call call, RunLoop run, HelpCall help, Model model)
    {
        if (call.Get(HomeOptions.Home))
        {
            var home = new HomeStart(run, help, model.Channels);
            home.CheckElectrodes();
            return home.Calls;
        }

        if (!call.Get(DisplayOptions.Headless))
        {
            help.Test();
        }

        return new CallWatch(run, help) { CallsWhenCutOff = true };
    }

    private static int SaveProfile(Call call, ProfileFile file)
    {
        call.GivenDevice();
        call.Terminal.Warn(call.Unkept().Select(option => $"A profile does not keep {option}."));
        return call.Terminal.Answer(new ProfileResult(file.Path, call.Keep(file).Options), saved => saved.Print(call.Terminal));
    }
}
