namespace PhaseBci.Acquisition.Simulation;

/// <summary>Something about the simulated subject takes a new value, and keeps it.</summary>
/// <param name="AtSeconds">When it starts to change, counted from the first sample.</param>
/// <param name="To">The new value.</param>
/// <param name="OverSeconds">How long it takes to creep there; 0 is a jump.</param>
[Experimental("PHASEBCI")]
public readonly record struct Change(double AtSeconds, double To, double OverSeconds = 0);
