package check

import (
	"math"

	"github.com/sol/sol/frontend/internal/ast"
	"github.com/sol/sol/frontend/internal/source"
	"github.com/sol/sol/frontend/internal/types"
	"github.com/sol/sol/ir"
)

// An ObjectKind says what a name stands for.
type ObjectKind uint8

// The kinds of object.
const (
	Constant ObjectKind = iota
	TypeName
	Variable
	Parameter
	BoundName // by a loop, a former or a quantifier
	Map
	Procedure
	Function
	Builtin
	StandardFile
	Field
	Label
)

func (k ObjectKind) String() string {
	return [...]string{"constant", "type", "variable", "parameter", "bound name", "map", "procedure", "function",
		"predeclared routine", "standard file", "field", "label"}[k]
}

// An Object is what a name stands for.
type Object struct {
	Name string
	Kind ObjectKind
	Def  *ast.Ident // nil if predeclared
	Decl ast.Node   // the spec or routine that declares it, if one does
	Doc  string

	// Witness is the variable of the same name that this bound name's value is assigned to, if any.
	Witness *Object

	// Type is that of the value, the result or the map's pairs, or the type named. It is nil if there is
	// none, and types.Invalid after an error.
	Type *ir.Type

	Var     *ir.Var
	Map     *ir.Map
	Routine *ir.Routine

	constant *ir.Const // its Value is a Literal or a Range of Literals wherever it can be
	empty    bool      // a constant ∅ or ⟨⟩, which takes its context's type
	emitted  bool      // whether constant is among the program's
	builtin  builtin
	file     ir.Func
}

// A Scope is the names declared in one stretch of text.
type Scope struct {
	source.Span
	Parent   *Scope
	Children []*Scope // recorded only with an Info
	Objects  map[string]*Object
}

// Lookup finds what name stands for at an offset in s. Only routines are visible before their declaration.
func (s *Scope) Lookup(name string, offset int) *Object {
	for ; s != nil; s = s.Parent {
		if obj := s.Objects[name]; obj != nil && (obj.Def == nil || obj.Routine != nil ||
			obj.Kind == BoundName || obj.Def.Start.Offset <= offset) {
			return obj
		}
	}
	return nil
}

func newUniverse(span source.Span) *Scope {
	s := &Scope{Span: span, Objects: map[string]*Object{}}
	add := func(obj *Object) { s.Objects[obj.Name] = obj }
	for _, t := range []*ir.Type{ir.BooleanType, ir.IntegerType, ir.RealType, ir.CharType, ir.StringType, ir.AnyType, ir.FileType} {
		add(&Object{Name: types.KindName(t.Kind), Kind: TypeName, Type: t})
	}
	for name, value := range map[string]*ir.Literal{
		"false":  {Typed: ir.Typed{T: ir.BooleanType}},
		"true":   {Typed: ir.Typed{T: ir.BooleanType}, Int: 1},
		"maxint": {Typed: ir.Typed{T: ir.IntegerType}, Int: math.MaxInt64},
	} {
		add(&Object{Name: name, Kind: Constant, Type: value.T, constant: &ir.Const{Name: name, Value: value}})
	}
	for name, f := range map[string]ir.Func{"input": ir.Stdin, "output": ir.Stdout, "stderr": ir.Stderr} {
		add(&Object{Name: name, Kind: StandardFile, Type: ir.FileType, file: f})
	}
	for name, b := range builtins() {
		add(&Object{Name: name, Kind: Builtin, Doc: b.usage, builtin: b})
	}
	return s
}

func (c *checker) openScope(span source.Span) {
	s := &Scope{Span: span, Parent: c.scope, Objects: map[string]*Object{}}
	if c.info != nil {
		c.scope.Children = append(c.scope.Children, s)
	}
	c.scope = s
}

func (c *checker) closeScope() { c.scope = c.scope.Parent }

// declare enters obj in the current scope as id, and reports whether it could.
func (c *checker) declare(id *ast.Ident, obj *Object) bool {
	obj.Name, obj.Def = id.Name, id
	c.record(id, obj)
	switch first := c.scope.Objects[id.Name]; {
	case id.Name == "":
	case id.Name == ast.Wildcard:
		c.errorf(id, "'_' is the wildcard, and cannot be declared")
	case first != nil:
		c.errorf(id, "'%s' is already declared, as a %s on line %d", id.Name, first.Kind, first.Def.Start.Line)
	default:
		c.scope.Objects[id.Name] = obj
		return true
	}
	return false
}

func (c *checker) record(id *ast.Ident, obj *Object) {
	if c.info != nil {
		c.info.Objects[id] = obj
	}
}

// find returns the object that e names, if e is a name that is declared.
func (c *checker) find(e ast.Expr) *Object {
	id, ok := e.(*ast.Ident)
	if !ok {
		return nil
	}
	return c.scope.Lookup(id.Name, id.Start.Offset)
}

// resolve returns the object that id names, or reports that there is none.
func (c *checker) resolve(id *ast.Ident) *Object {
	obj := c.find(id)
	switch {
	case obj != nil:
		c.record(id, obj)
	case id.Name == "":
		c.faults++
	case id.Name == ast.Wildcard:
		c.errorf(id, "'_' has no value: it stands only in a pattern, or in a tuple that is assigned to")
	default:
		c.errorf(id, "'%s' is not declared", id.Name)
		c.hint(c.undeclaredHint(id))
	}
	return obj
}

// variable returns the variable that obj stands for here, or nil. In a function, its name is its result.
func (c *checker) variable(obj *Object) *ir.Var {
	if obj == nil {
		return nil
	}
	for r := c.routine; r != nil && obj.Kind == Function; r = r.Parent {
		if r == obj.Routine {
			return r.Result
		}
	}
	return obj.Var
}
