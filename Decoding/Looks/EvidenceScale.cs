namespace PhaseBci.Decoding.Looks;

/// <summary>How a scorer's scores become evidence.</summary>
/// <param name="Sharpness">The log odds that one unit of score is worth.</param>
/// <param name="DecoyShare">How far the targets that are not looked at, in place of zero, say what no response scores.</param>
internal readonly record struct EvidenceScale(double Sharpness, double DecoyShare = 0);
