using System.Text;
using PhaseBci.Live.Spelling.Boards;

namespace PhaseBci.Live.Spelling.Output;

/// <summary>Presses keys for whichever window has the focus. A press that fails throws <see cref="IOException"/>.</summary>
[Experimental("PHASEBCI")]
public interface IKeyPresser : IDisposable
{
    void Type(Rune character);

    void Press(KeyChord chord);
}
