using System.CommandLine;
using PhaseBci.App.Cli;
using PhaseBci.App.Commands.Options;

namespace PhaseBci.App.Commands;

/// <summary>One command of the command line.</summary>
internal abstract class Verb : Command
{
    protected Verb(string name, string description, params Option[] options)
        : base(name, description)
    {
        // A script may pass the shared options to every command, so those that this one has no use for are let through.
        Ignored = [.. SharedOptions.Everywhere.Except(options).Select(SharedOptions.HiddenTwin)];
        Option[] universal = [SharedOptions.Plugin, SharedOptions.Json, SharedOptions.Supervised];
        foreach (Option option in options.Distinct().Concat([.. universal, .. Ignored]))
        {
            Add(option);
        }
    }

    public IReadOnlyList<Option> Ignored { get; }

    /// <summary>Does the job, and gives the exit status.</summary>
    public abstract int Run(Call call);
}
