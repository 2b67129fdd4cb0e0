using CommunityToolkit.Mvvm.ComponentModel;

namespace PhaseBci.App.Operator.Models;

/// <summary>When a model that is to be trained will decide.</summary>
internal sealed partial class DecisionFields : ObservableObject
{
    /// <summary>Null leaves it to <c>train</c>.</summary>
    [ObservableProperty]
    public partial decimal? WindowSeconds { get; set; }

    [ObservableProperty]
    public partial bool StopsEarly { get; set; } = true;

    public string[] Arguments =>
    [
        $"--stop={StopsEarly}",
        .. WindowSeconds is { } seconds ? new[] { FormattableString.Invariant($"--window={seconds}") } : [],
    ];
}
