using System.Runtime.CompilerServices;
using System.Xml;
using System.Xml.XPath;

namespace PhaseBci.Acquisition.Lsl.Managed;

/// <summary>Gives up after a fixed number of steps, because a short XPath query can take years to evaluate.</summary>
internal sealed class MeteredNavigator : XPathNavigator
{
    private const int Steps = 200_000;

    private readonly XPathNavigator _inner;
    private readonly StrongBox<int> _left;

    public MeteredNavigator(XPathNavigator start)
        : this(start, new StrongBox<int>(Steps))
    {
    }

    private MeteredNavigator(XPathNavigator start, StrongBox<int> left)
    {
        _inner = start.Clone();
        _left = left;
    }

    public override string BaseURI => _inner.BaseURI;

    public override bool IsEmptyElement => _inner.IsEmptyElement;

    public override string LocalName => _inner.LocalName;

    public override string Name => _inner.Name;

    public override string NamespaceURI => _inner.NamespaceURI;

    public override XmlNameTable NameTable => _inner.NameTable;

    public override XPathNodeType NodeType => _inner.NodeType;

    public override string Prefix => _inner.Prefix;

    public override string Value
    {
        get
        {
            string value = _inner.Value;
            return Spend(value, 1 + (value.Length / 16));
        }
    }

    public override XPathNavigator Clone() => Spend(new MeteredNavigator(_inner, _left));

    public override bool IsSamePosition(XPathNavigator other) => other is MeteredNavigator it && _inner.IsSamePosition(it._inner);

    public override bool MoveTo(XPathNavigator other) => Spend(other is MeteredNavigator it && _inner.MoveTo(it._inner));

    public override bool MoveToFirstAttribute() => Spend(_inner.MoveToFirstAttribute());

    public override bool MoveToFirstChild() => Spend(_inner.MoveToFirstChild());

    public override bool MoveToFirstNamespace(XPathNamespaceScope namespaceScope) => false;

    public override bool MoveToId(string id) => false;

    public override bool MoveToNext() => Spend(_inner.MoveToNext());

    public override bool MoveToNextAttribute() => Spend(_inner.MoveToNextAttribute());

    public override bool MoveToNextNamespace(XPathNamespaceScope namespaceScope) => false;

    public override bool MoveToParent() => Spend(_inner.MoveToParent());

    public override bool MoveToPrevious() => Spend(_inner.MoveToPrevious());

    private T Spend<T>(T result, int steps = 1) =>
        (_left.Value -= steps) >= 0 ? result : throw new XPathException("The query takes too long.");
}
