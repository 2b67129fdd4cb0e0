using PhaseBci.Decoding.Numerics;

namespace PhaseBci.Decoding.Families.Common;

/// <summary>
/// Groups of sines and cosines, one group for each target, made centred and orthonormal over a window of any length. Every group
/// has the same number of rows; where it has fewer frequencies than others, its last rows are zero.
/// </summary>
internal sealed class Sinusoids
{
    private readonly Dense<float> _waves;
    private readonly Dense<float> _centred;
    private readonly Dense<float> _basis;
    private readonly Orthonormaliser _orthonormaliser;
    private int _length = -1;

    public Sinusoids(IReadOnlyList<double[]> groupsHz, double sampleRateHz, int longest)
    {
        GroupRows = 2 * Math.Max(1, groupsHz.Max(group => group.Length));
        _waves = new(groupsHz.Count * GroupRows, longest);
        _basis = new(groupsHz.Count * GroupRows, longest);
        _centred = new(GroupRows, longest);
        _orthonormaliser = new Orthonormaliser(GroupRows);
        for (int group = 0; group < groupsHz.Count; group++)
        {
            foreach ((int index, double frequencyHz) in groupsHz[group].Index())
            {
                int row = (group * GroupRows) + (2 * index);
                for (int sample = 0; sample < longest; sample++)
                {
                    (double sin, double cos) = double.SinCosPi(2 * frequencyHz * sample / sampleRateHz);
                    _waves[row, sample] = (float)sin;
                    _waves[row + 1, sample] = (float)cos;
                }
            }
        }
    }

    public int GroupRows { get; }

    /// <summary>One group's rows, valid until another length is asked for.</summary>
    public Dense<float> Of(int group, int length)
    {
        if (length != _length)
        {
            Orthonormalise(_length = length);
        }

        return _basis.Part(group * GroupRows, GroupRows, 0, length);
    }

    private void Orthonormalise(int length)
    {
        Dense<float> centred = _centred.ColumnRange(0, length);
        for (int first = 0; first < _waves.Rows; first += GroupRows)
        {
            _waves.Part(first, GroupRows, 0, length).CopyTo(centred);
            centred.CentreRows();
            _orthonormaliser.Apply(centred, _basis.Part(first, GroupRows, 0, length));
        }
    }
}
