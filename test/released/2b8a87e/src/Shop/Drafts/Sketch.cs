namespace Shop;

/// <summary>Unpublished.</summary>
public class Sketch { }
