//! What a node of a syntax tree is for. A leaf without a role is a keyword or an operator.

/// Any number of the bits below.
pub type Roles = u32;

// What makes no token.

pub const COMMENT: Roles = 1;
/// It means nothing, or no more than a line break does.
pub const DROPPED: Roles = 1 << 1;
/// Dropped if it comes first in its parent.
pub const LEADING: Roles = 1 << 2;
/// Dropped unless it is all that its block holds.
pub const PLACEHOLDER: Roles = 1 << 3;
/// Its brackets are dropped if they hold one node. Formatters add and remove them.
pub const WRAPPER: Roles = 1 << 4;
/// Keeps the comma after its only item. All other trailing commas are dropped.
pub const TUPLE: Roles = 1 << 5;
/// A block whose braces `similar` drops, as the language does not always need them.
pub const OPTIONAL_BRACES: Roles = 1 << 6;

// What makes one token, whatever nodes it holds.

pub const NAME: Roles = 1 << 7;
/// A name that is renamed apart from the variables: a field, a method, a keyword argument.
pub const MEMBER: Roles = 1 << 8;
/// An operator that makes the next name a member.
pub const BEFORE_MEMBER: Roles = 1 << 9;
/// Not a name, although the parser takes it for one.
pub const KEYWORD: Roles = 1 << 10;
pub const NUMBER: Roles = 1 << 11;
/// Any other literal that matches only as it is spelt, but for white space.
pub const VERBATIM: Roles = 1 << 12;

// Strings, which make a token for each piece of text between their interpolations.

pub const STRING: Roles = 1 << 13;
/// A string in which a backslash is a backslash, even if no prefix says so.
pub const RAW: Roles = 1 << 14;
/// Code in a string.
pub const INTERPOLATION: Roles = 1 << 15;
/// A string in which `{name}` is a variable, although the parser does not know it.
pub const FORMAT: Roles = 1 << 16;
/// A string that is one with the string before it, wherever a formatter has split the two.
pub const JOINED: Roles = 1 << 17;

// What gives marks.

pub const STATEMENT: Roles = 1 << 18;
/// A modifier or a decorator. A copy may start with it or after it, but not end with it.
pub const PREFIX: Roles = 1 << 19;
/// Statements in braces.
pub const BLOCK: Roles = 1 << 20;
/// Statements that only their indentation holds together.
pub const INDENTED: Roles = 1 << 21;
/// Without a [`BODY`] it is a prototype, and so a list.
pub const FUNCTION: Roles = 1 << 22;
/// A function without a name. It gives way to the functions in it sooner.
pub const CALLBACK: Roles = 1 << 23;
/// The child of a function that follows the signature. A function may be its own.
pub const BODY: Roles = 1 << 24;
pub const IMPORT: Roles = 1 << 25;
/// A declaration of data. The functions in it are still logic.
pub const LIST: Roles = 1 << 26;
/// Items in brackets, which are a list if there are several.
pub const TABLE: Roles = 1 << 27;
/// Tokens that the parser has not made into statements: a syntax error, the input of a macro.
pub const UNPARSED: Roles = 1 << 28;

/// Its grammar's `decide` gives it further roles.
pub const UNDECIDED: Roles = 1 << 29;
/// Not a keyword or punctuation. Rules need not give this role, nor the next.
pub const NAMED: Roles = 1 << 30;
pub const COMMA: Roles = 1 << 31;
