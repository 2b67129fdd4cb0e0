namespace PhaseBci.Core;

/// <summary>Finds implementations that no list names.</summary>
[Experimental("PHASEBCI")]
public static class Instances
{
    /// <summary>One of each class that is a <typeparamref name="T"/> and takes no argument, in the order of the names.</summary>
    public static T[] Of<T>(IEnumerable<Type> types) =>
    [
        .. types.Where(type => !type.IsAbstract && type.IsAssignableTo(typeof(T)) && type.GetConstructor([]) is not null)
            .OrderBy(type => type.FullName, StringComparer.Ordinal)
            .Select(type => (T)Activator.CreateInstance(type)!),
    ];
}
