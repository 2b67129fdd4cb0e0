// Shows four flickering arrows, and prints the one that is looked at. With --headless it opens no window.
using PhaseBci.Core.Paradigms;
using PhaseBci.Core.Recordings;
using PhaseBci.Core.Time;
using PhaseBci.Live;
using PhaseBci.Stimulus;
using PhaseBci.Stimulus.Displays;
using PhaseBci.Stimulus.Windowing;

var arrows = new Paradigm
{
    Name = "Arrows",
    Targets = [new("←", "left", 8.5), new("↑", "up", 10.5), new("↓", "down", 12.5), new("→", "right", 14.5)],
    Columns = 4,
    Trial = new TrialPlan { StimulusSeconds = 3 },
};

// For a person, take EegSource.Lsl(), or EegSource.Driver(() => new YourAmplifier()).
bool headless = args is ["--headless"];
var session = new LiveSession(arrows, EegSource.Simulated("↑", "←", "↓", "→"))
{
    OpenDisplay = () => headless
        ? new VirtualDisplay(SystemClock.Instance)
        : WindowDisplay.Open(new WindowOptions { Windowed = true }, SystemClock.Instance),
    Stimulus = new StimulusOptions { WarningAccepted = headless },
    Notify = Console.Error.WriteLine,
};

string folder = Directory.CreateTempSubdirectory("arrows-").FullName;
session.Calibrate(Path.Combine(folder, "calibration.xdf"), blocks: 2);
await foreach (Selection selection in session.SelectAsync(Path.Combine(folder, "steering.xdf")))
{
    Console.WriteLine(selection.Target is int target ? arrows.Targets[target].Marker : "(nothing)");
}
