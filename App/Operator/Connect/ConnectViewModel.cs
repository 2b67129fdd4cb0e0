using System.Text.Json;
using CommunityToolkit.Mvvm.ComponentModel;
using CommunityToolkit.Mvvm.Input;
using PhaseBci.Acquisition.Devices.Serial;
using PhaseBci.Acquisition.Live;
using PhaseBci.Acquisition.Lsl;
using PhaseBci.Acquisition.Simulation;
using PhaseBci.App.Cli;
using PhaseBci.App.Commands.Options;
using PhaseBci.App.Doctor;
using PhaseBci.App.Inputs;
using PhaseBci.App.Operator.Controls;
using PhaseBci.App.Operator.State;
using PhaseBci.App.Storage;
using PhaseBci.Live.Journal;

namespace PhaseBci.App.Operator.Connect;

/// <summary>The first step: who it is, where their EEG comes from, and how it looks.</summary>
internal sealed partial class ConnectViewModel(ConsoleSession session) : ObservableObject, IDisposable
{
    private const int TicksBetweenVerdicts = 15;

    private static readonly TimeSpan SearchTime = TimeSpan.FromSeconds(1);
    private static readonly TimeSpan SimulatorStartTime = TimeSpan.FromSeconds(60);

    private SignalWatch? _watch;
    private ChildCommand? _simulator;
    private IReadOnlyList<string> _labels = [];
    private int _toldWarnings;
    private int _ticks;

    public ConsoleSession Session => session;

    public DevicePicker Device { get; } = new();

    public IEnumerable<string> KnownSubjects => session.Folders.SubjectCodes().Except([SubjectFolder.SimulatedCode]);

    public string? SubjectCode
    {
        get => session.Settings.Subject;
        set => session.Remember(settings => settings with { Subject = value ?? "" });
    }

    public bool Lan
    {
        get => session.Settings.Lan;
        set => session.Remember(settings => settings with { Lan = value });
    }

    public bool SendsInt32
    {
        get => session.Settings.SendsInt32;
        set => session.Remember(settings => settings with { SendsInt32 = value });
    }

    [ObservableProperty]
    public partial string SimulatedText { get; set; } = SimulationOptions.UsualText;

    public IReadOnlyList<SimulatedFault> Faults { get; } = SimulatedFault.All;

    /// <summary>It takes effect when the simulated subject is next started.</summary>
    [ObservableProperty]
    public partial SimulatedFault Fault { get; set; } = SimulatedFault.All[0];

    [ObservableProperty]
    public partial IReadOnlyList<StreamChoice> Streams { get; private set; } = [];

    [ObservableProperty]
    public partial StreamChoice? Chosen { get; set; }

    [ObservableProperty]
    public partial IReadOnlyList<Electrode> Electrodes { get; private set; } = [];

    [ObservableProperty]
    public partial TraceView? Traces { get; private set; }

    [ObservableProperty]
    public partial SpectrumView? Spectrum { get; private set; }

    [ObservableProperty]
    public partial string State { get; private set; } = "";

    [ObservableProperty]
    public partial bool IsAmiss { get; private set; }

    [ObservableProperty]
    public partial bool RateIsInDoubt { get; private set; }

    [ObservableProperty]
    public partial bool DeclaresRate { get; private set; }

    /// <summary>What <c>doctor</c> said; null while that is not shown.</summary>
    [ObservableProperty]
    public partial string? Diagnosis { get; private set; }

    public void Tick(bool isVisible)
    {
        _watch?.TakeSamples();

        // A run reads the device through LSL, and so never hears of its battery or its port.
        if (session.Device is not null && _watch?.Warnings is { } warnings && warnings.Count > _toldWarnings)
        {
            session.Say(Terminal.WarningPrefix + warnings[_toldWarnings++]);
        }

        if (_watch is null || !isVisible)
        {
            return;
        }

        Traces = new TraceView(_watch.Traces, _labels);
        if (_ticks++ % TicksBetweenVerdicts == 0)
        {
            RateIsInDoubt = (_watch.RateIsOff || !DeclaresRate) && session.EditsOf(session.Stream!).RateHz is null;
            Spectrum = _watch.Assess();
            State = _watch.State;
            IsAmiss = _watch.IsLost || RateIsInDoubt;
        }
    }

    public async Task ReleaseDevice()
    {
        RequireNoRunOnDevice();
        if (session.Device is not null && _watch is { } watch)
        {
            (session.Device, _watch, session.Stream, Electrodes, State) = (null, null, null, [], "");
            await Task.Run(watch.Dispose);
        }
    }

    public void Dispose()
    {
        _watch?.Dispose();
        _simulator?.Dispose();
    }

    private ManagedLsl Lsl() => new(session.Network with { Lan = Lan });

    [RelayCommand]
    private Task Search() => session.Try(async () =>
    {
        Device.Refresh();
        Streams = StreamChoice.Among([.. (await Task.Run(() => Lsl().Resolve(SearchTime))).Where(StreamKinds.MayBeEeg)]);
        Chosen =
            Streams.FirstOrDefault(stream => stream.Address == session.Settings.Stream) ?? (Streams is [var only] ? only : null);
        if (await Task.Run(() => new StreamFinder(Lsl()).ExplainIpv6(CancellationToken.None)) is { } unread)
        {
            session.Say($"{Terminal.WarningPrefix}{unread} The console cannot; use the command line.");
        }
    });

    [RelayCommand]
    private Task Connect() => session.Try(() =>
        Watch(Chosen ?? throw new InputException("No stream is picked. Pick one in the list, or use the simulated subject.")));

    [RelayCommand]
    private Task ConnectDevice() => session.Try(() => Hold(Device.Chosen()));

    [RelayCommand]
    private Task MeasureImpedances() => session.Try(async () =>
    {
        DeviceAddress device = Device.Chosen();
        await ReleaseDevice();
        session.Say("Measuring impedances, which takes about a second for each electrode.");
        IReadOnlyList<double> kiloohms = await Task.Run(() =>
        {
            using ISampleSource source = device.Kind.Open(device.Port, CancellationToken.None);
            return (source as IImpedanceMeter)?.MeasureImpedances(CancellationToken.None) ?? [];
        });
        await Hold(device);
        foreach ((Electrode electrode, double measured) in Electrodes.Zip(kiloohms))
        {
            electrode.Impedance = DeviceExam.Kiloohms(measured);
        }

        session.Say(kiloohms.Count == 0
            ? $"{Terminal.WarningPrefix}This amplifier does not measure impedances."
            : $"Impedances stand beside the electrodes. Over {DeviceExam.Kiloohms(DeviceExam.MostKiloohms)} is poor contact.");
    });

    [RelayCommand]
    private Task Simulate() => session.Try(async () =>
    {
        session.Say("Starting the simulated subject.");
        if (_simulator is { } earlier)
        {
            await earlier.Stop();
        }

        _simulator = session.Start(
            "simulate", [$"--text={SimulatedText}", $"--paradigm={session.Settings.Paradigm}", .. Fault.Arguments]);
        Task running = session.Try(() => _simulator.Result<JsonElement>(_ => { }, _ => { }));
        Task<StreamInfo> finding = Task.Run(() => new StreamFinder(Lsl()).FindEeg(SimulatedSubject.Name, SimulatorStartTime));
        if (await Task.WhenAny(running, finding) == finding)
        {
            var others = Streams.Select(stream => stream.Info).Where(stream => !SimulatedSubject.IsSourceOf(stream.Name));
            Streams = StreamChoice.Among([.. others, await finding]);
            await Watch(Chosen = Streams[^1]);
        }
    });

    [RelayCommand]
    private Task Diagnose() => session.Try(async () =>
    {
        session.Say("Checking the display and the streams. Nothing flickers.");
        Checkup checkup = await session.Ask<Checkup>("doctor", [$"--lan={Lan}", .. session.DisplayArguments()]);
        Diagnosis = string.Join('\n', checkup.Lines());
        session.Say("The check is done. Its text names nobody, and can be copied into a bug report.");
    });

    [RelayCommand]
    private void CloseDiagnosis() => Diagnosis = null;

    [RelayCommand]
    private void BelieveMeasured() =>
        Edit(edits => edits with { RateHz = DeclaresRate ? Math.Round(_watch?.MeasuredRateHz ?? 0) : _watch?.DeclaredRateHz });

    [RelayCommand]
    private void BelieveDeclared() => Edit(edits => edits with { RateHz = _watch?.DeclaredRateHz });

    private async Task Watch(StreamChoice stream)
    {
        if (session.Device is null || stream.Info.Uid != _watch?.Stream.Uid)
        {
            RequireNoRunOnDevice();
            Show(await Task.Run(() => SignalWatch.Connect(Lsl(), stream.Info)), stream.Address);
            session.Device = null;
        }
    }

    /// <summary>
    /// The console keeps the port for as long as it is connected, and its runs read the stream that it publishes.
    /// </summary>
    private async Task Hold(DeviceAddress device)
    {
        await ReleaseDevice();
        session.Say($"Starting the amplifier on {device.Port}.");
        SignalWatch watch = await Task.Run(() => SignalWatch.Of(device.Publish(Lsl(), CancellationToken.None)));
        Show(watch, $"{watch.Stream.Name}@{watch.Stream.SourceId}");
        (session.Device, _toldWarnings) = (device, 0);
    }

    private void RequireNoRunOnDevice()
    {
        if (session.Device is not null && session.Run.IsActive)
        {
            throw new InputException($"A run is reading the amplifier on {session.Device.Port}. Stop it first.");
        }
    }

    private void Show(SignalWatch watch, string address)
    {
        _watch?.Dispose();
        _watch = watch;
        _ticks = 0;
        DeclaresRate = watch.DeclaresRate;
        session.Stream = address;
        session.IsSimulated = SimulatedSubject.IsSourceOf(watch.Stream.Name);
        SignalEdits known = session.EditsOf(address);
        foreach (Electrode electrode in watch.Electrodes)
        {
            electrode.Label = known.Renames.GetValueOrDefault(electrode.Name, electrode.Name);
            electrode.IsOn = !known.Off.Contains(electrode.Name);
            electrode.PropertyChanged += (_, change) =>
            {
                if (change.PropertyName is nameof(Electrode.Label) or nameof(Electrode.IsOn))
                {
                    RememberElectrodes();
                }
            };
        }

        Electrodes = watch.Electrodes;
        RememberElectrodes();
        session.Remember(settings => settings with { Stream = address });
        session.Say("Connected. When every electrode is good, go on to Set up.");
    }

    private void RememberElectrodes()
    {
        _labels = [.. Electrodes.Select(electrode => electrode.IsOn ? electrode.Label : $"({electrode.Label})")];
        Edit(edits => edits with
        {
            Renames = Electrodes.Where(e => e.Label != e.Name && !string.IsNullOrWhiteSpace(e.Label))
                .ToDictionary(e => e.Name, e => e.Label),
            Off = [.. Electrodes.Where(electrode => !electrode.IsOn).Select(electrode => electrode.Name)],
        });
    }

    private void Edit(Func<SignalEdits, SignalEdits> change) => session.Remember(settings => settings with
    {
        Edits =
            new Dictionary<string, SignalEdits>(settings.Edits) { [session.Stream!] = change(session.EditsOf(session.Stream!)) },
    });
}
