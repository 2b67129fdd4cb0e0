using System.CommandLine;
using PhaseBci.App.Cli;

namespace PhaseBci.App.Commands.Options;

/// <summary>Refuses options that another one would silently override.</summary>
internal static class Exclusions
{
    public static void RefuseWith(this Call call, Option option, params Option[] others)
    {
        if (call.Has(option) && others.FirstOrDefault(call.Has) is { } other)
        {
            throw new InputException($"{other.Name} cannot go with {option.Name}. Leave one of them out.");
        }
    }

    public static void RefuseWithout(this Call call, Option needed, params Option[] others)
    {
        if (!call.Has(needed) && others.FirstOrDefault(call.Has) is { } other)
        {
            throw new InputException($"{other.Name} goes only with {needed.Name}. Add that, or leave it out.");
        }
    }
}
