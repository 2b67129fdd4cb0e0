namespace PhaseBci.Acquisition.Lsl;

/// <summary>
/// A liblsl, such as conda's, brings a newer C++ library than the system's. .NET has loaded the system's by then, and a process
/// can have only one.
/// </summary>
/// <param name="runtimePath">The newer one.</param>
[Experimental("PHASEBCI")]
public sealed class OldRuntimeException(string runtimePath) : Core.InputException(
    $"This liblsl needs a newer C++ library than the system's. Start the program with LD_PRELOAD={runtimePath}.")
{
    public string RuntimePath => runtimePath;
}
