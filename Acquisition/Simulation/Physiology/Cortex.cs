using System.Numerics;
using PhaseBci.Core;
using PhaseBci.Core.Paradigms;

namespace PhaseBci.Acquisition.Simulation.Physiology;

/// <summary>
/// The response to what the eyes see, at the scalp. Each part of the visual field has its own place in the cortex.
/// </summary>
internal sealed class Cortex
{
    private const double CentreMicrovolts = 7;
    private const double CellMicrovolts = 6;
    private const double OffCentreShare = 0.5;
    private const int FieldCells = 5;

    private readonly Pathway _centre;
    private readonly Pathway _left;
    private readonly Pathway _right;
    private readonly float[][] _plainPatterns;
    private readonly float[][] _offCentrePatterns;
    private readonly double[] _offCentre;
    private readonly float[] _leftPattern;
    private readonly float[] _rightPattern;
    private readonly float[][] _cellPatterns;
    private readonly float[][] _patterns;

    public Cortex(SubjectOptions options, Scalp scalp, double periodSeconds)
    {
        RandomStream person = RandomStream.OfPerson(options, nameof(Cortex));
        _centre = new(person, periodSeconds);
        _left = new(person, periodSeconds);
        _right = new(person, periodSeconds);
        _plainPatterns =
        [
            .. Enumerable.Range(0, Pathway.Populations).Select(_ => scalp.DipoleNear(new Vector2(0, 0.2f), 0.3, 1, 0.6, person)),
        ];
        _patterns = [.. _plainPatterns.Select(pattern => pattern.ToArray())];

        // Each half of the field is seen by the opposite hemisphere.
        _leftPattern = scalp.DipoleNear(new Vector2(0.7f, 0.6f), 0.2, 1.3f, 0.6, person);
        _rightPattern = scalp.DipoleNear(new Vector2(-0.7f, 0.6f), 0.2, 1.3f, 0.6, person);
        _cellPatterns = [.. Enumerable.Range(0, FieldCells * FieldCells).Select(cell => CellPatternOf(cell, scalp, person))];

        // Nobody fixates every key alike, so each has a share of its own in a second set of sources.
        _offCentrePatterns = [.. _plainPatterns.Select(_ => scalp.DipoleNear(new Vector2(0, 0.2f), 0.6, 1, 1.5, person))];
        _offCentre = [.. Enumerable.Range(0, Limits.Targets * Pathway.Populations).Select(_ => person.Between(-1, 1))];
    }

    /// <param name="target">What is looked at.</param>
    /// <param name="checks">Which cells of the central field it stimulates; null is all of them, evenly.</param>
    public void Fixate(int target, CellPattern? checks)
    {
        for (int population = 0; population < Pathway.Populations; population++)
        {
            float[] pattern = _patterns[population];
            Array.Clear(pattern);
            if (checks is null)
            {
                Scalp.Project(_plainPatterns[population], 1, pattern);
                double share = OffCentreShare * _offCentre[(target * Pathway.Populations) + population];
                Scalp.Project(_offCentrePatterns[population], share, pattern);
                continue;
            }

            for (int cell = 0; cell < checks.Rows * checks.Columns; cell++)
            {
                (int row, int column) = Math.DivRem(cell, checks.Columns);
                int inField = (Nearest(row, checks.Rows) * FieldCells) + Nearest(column, checks.Columns);
                double area = checks.HasChecks(row, column) ? (double)_cellPatterns.Length / (checks.Rows * checks.Columns) : 0;
                Scalp.Project(_cellPatterns[inField], area * CellMicrovolts / CentreMicrovolts, pattern);
            }
        }

        static int Nearest(int cell, int cells) => (int)((cell + 0.5) * FieldCells / cells);
    }

    public void AddTo(float[] microvolts, RetinalLight light, bool reverses, double gain)
    {
        _centre.Next(light.Centre, reverses);
        _left.Next(light.Left, reverses);
        _right.Next(light.Right, reverses);
        double size = gain * CentreMicrovolts;
        double left = 0;
        double right = 0;
        for (int population = 0; population < Pathway.Populations; population++)
        {
            Scalp.Project(_patterns[population], size * _centre.Activity[population], microvolts);
            left += _left.Activity[population];
            right += _right.Activity[population];
        }

        Scalp.Project(_leftPattern, size * left, microvolts);
        Scalp.Project(_rightPattern, size * right, microvolts);
    }

    /// <summary>
    /// The upper field maps below the calcarine fissure and the lower above, and the centre gets the most cortex.
    /// </summary>
    private static float[] CellPatternOf(int cell, Scalp scalp, RandomStream person)
    {
        var fromCentre = new Vector2((cell % FieldCells) - (FieldCells / 2), (cell / FieldCells) - (FieldCells / 2));
        float magnification = 1 / (1 + (0.4f * fromCentre.Length()));
        float[] pattern =
            scalp.DipoleNear(new Vector2(-0.55f * fromCentre.X, 0.3f + (0.5f * fromCentre.Y)), 0.25, 0.9f, 2, person);
        return [.. pattern.Select(weight => magnification * weight)];
    }
}
